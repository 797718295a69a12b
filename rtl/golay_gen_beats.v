// Private to golay_gen and golay_psk_gen.
// Marks the clocks on which a generator's pipeline holds a beat.
//
// Latency  `coming` follows `start` by LATENCY clocks, and `whole` by one more.
// Reset    Drops every mark on its way. A beat may start on the next clock.

`default_nettype none

module golay_gen_beats #(
    parameter integer LATENCY = 8  // 2 or more
) (
    input wire clk,
    input wire rst,

    input  wire start,
    output reg  coming,
    output reg  whole
);

  // A long pipeline spans too much of the chip for rst to reach it all in one clock. Its marks then
  // run on through a reset, and are ignored until they have run out.
  localparam integer MOST_CLEARED = 16;
  localparam integer DEPTH = LATENCY - 1;
  localparam CLEARED = DEPTH <= MOST_CLEARED;

  wire marked, trusted;
  golay_pipe #(
      .DEPTH(DEPTH)
  ) marks (
      .clk(clk),
      .clear(CLEARED && rst),
      .in(start),
      .out(marked)
  );

  always @(posedge clk) begin
    {whole, coming} <= {coming, marked && trusted};
    if (rst) {whole, coming} <= 0;
  end

  generate
    if (CLEARED) begin : cleared
      assign trusted = 1'b1;
    end else begin : flushed
      // The count reaches its top bit DEPTH clocks after a reset, and stops.
      localparam integer TOP = $clog2(DEPTH);
      localparam integer FIRST = (1 << TOP) - DEPTH;
      reg  [TOP:0] count;
      wire [TOP:0] toggles;
      golay_queue_toggles #(
          .WIDTH(TOP + 1)
      ) step (
          .address(count),
          .toggles(toggles)
      );
      assign trusted = count[TOP];
      always @(posedge clk) begin
        if (!trusted) count <= count ^ toggles;
        if (rst) count <= FIRST[TOP:0];
      end
    end
  endgenerate

endmodule

`default_nettype wire
