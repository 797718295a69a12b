// Private to golay_detect.
// The level of the total power, of Ra and Rb, in the last `last_slot` + 1 cells.
//
// Latency  7 + log2(LANES) + LOG_STAGES clocks from a cell's last beat. The result lasts one clock.
// Restart  Earlier samples count as zero.

`default_nettype none

module golay_detect_mean #(
    parameter integer LANES       = 1,
    parameter integer LEVEL_WIDTH = 9,
    parameter integer RING_BITS   = 4,
    parameter integer TOTAL_WIDTH = 55,
    parameter integer LOG_STAGES  = 6
) (
    input wire clk,
    input wire restart,

    input wire [RING_BITS-1:0] last_slot,  // a power of two, less one

    input wire                           valid,
    input wire                           closing,  // the beat ends a cell
    input wire [2*LANES*LEVEL_WIDTH-1:0] levels,

    output wire [LOG_STAGES+2:0] total_level
);

  // The total holds up to 2^RING_BITS cells of 64 powers.
  localparam integer POWER_WIDTH = TOTAL_WIDTH - RING_BITS - 6;
  localparam integer BEAT_WIDTH = POWER_WIDTH + 1 + $clog2(LANES);

  // A tree: node n joins nodes 2n and 2n + 1, and the levels are nodes 2 * LANES and up.
  genvar n;
  generate
    for (n = 1; n < 4 * LANES; n = n + 1) begin : node
      wire [BEAT_WIDTH-1:0] sum;
      if (n >= 2 * LANES) begin : leaf
        assign sum[BEAT_WIDTH-1:POWER_WIDTH] = 0;
        golay_antilog #(
            .LEVEL_WIDTH(LEVEL_WIDTH),
            .WIDTH(POWER_WIDTH)
        ) antilog (
            .clk  (clk),
            .level(levels[(n-2*LANES)*LEVEL_WIDTH+:LEVEL_WIDTH]),
            .power(sum[POWER_WIDTH-1:0])
        );
      end else begin : branch
        reg [BEAT_WIDTH-1:0] both;
        always @(posedge clk) both <= node[2*n].sum + node[2*n+1].sum;
        assign sum = both;
      end
    end
  endgenerate

  wire adding, closed;

  golay_pipe #(
      .WIDTH(2),
      .DEPTH(3 + $clog2(LANES))
  ) beside_tree (
      .clk(clk),
      .clear(restart),
      .in({valid, closing}),
      .out({adding, closed})
  );

  // The sum of every power so far wraps, but the difference of two of its values is still exact.
  reg [TOTAL_WIDTH-1:0] so_far, newest, total;
  wire [TOTAL_WIDTH-1:0] oldest;
  reg [RING_BITS-1:0] slot;
  reg filled;

  golay_ram #(
      .WIDTH(TOTAL_WIDTH),
      .ADDRESS_WIDTH(RING_BITS)
  ) ring (
      .clk(clk),
      .write(closed),
      .write_address(slot),
      .write_data(so_far),
      .zero(!filled),
      .read_address(slot),
      .read_data(oldest)
  );

  always @(posedge clk) begin
    if (adding) so_far <= so_far + {{TOTAL_WIDTH - BEAT_WIDTH{1'b0}}, node[1].sum};
    if (closed) begin
      slot <= (slot + 1'b1) & last_slot;
      if (slot == last_slot) filled <= 1'b1;
    end
    newest <= so_far;
    total  <= newest - oldest;
    if (restart) begin
      so_far <= 0;
      slot   <= 0;
      filled <= 1'b0;
    end
  end

  golay_log #(
      .STAGES(LOG_STAGES),
      .FRACTION(3),
      .HEAD_START(1)
  ) log (
      .clk(clk),
      .value({{(1 << LOG_STAGES) - TOTAL_WIDTH{1'b0}}, total}),
      .logarithm(total_level)
  );

endmodule

`default_nettype wire
