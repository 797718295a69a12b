// The last HISTORY correlator samples, from which LANES in a row can be read at any alignment.
//
// Timing  take_b and invert follow `position` by 3 clocks, and `terms` by 4 + log2(LANES).
//         `terms` is Ra or Rb of samples position, position + 1, ..., inverted bit by bit if asked.
// Reset   Samples before the first read as zero.
// Cost    Four RAMs a lane, and a barrel shifter.

`default_nettype none

module golay_accum_history #(
    parameter integer LANES   = 1,
    parameter integer WIDTH   = 20,
    parameter integer HISTORY = 512
) (
    input wire clk,
    input wire rst,

    input wire                              write,
    /* verilator lint_off UNUSEDSIGNAL */  // the fields' sign extension
    input wire [LANES*32*((WIDTH+7)/8)-1:0] samples,
    /* verilator lint_on UNUSEDSIGNAL */

    input  wire [$clog2(HISTORY)-1:0] position,
    input  wire                       take_b,
    input  wire                       invert,
    output wire [  LANES*2*WIDTH-1:0] terms
);

  localparam integer LANE_BITS = $clog2(LANES);
  localparam integer ROW_BITS = $clog2(HISTORY) - LANE_BITS;
  localparam integer FIELD = 8 * ((WIDTH + 7) / 8);
  localparam integer TERM = 2 * WIDTH;

  // The row being filled is written on every clock, and kept by moving on to the next.
  reg [ROW_BITS-1:0] filling;
  reg filled;
  wire [ROW_BITS-1:0] next_row = rst ? 0 : filling + {{(ROW_BITS - 1) {1'b0}}, write};

  always @(posedge clk) begin
    filling <= next_row;
    if (write && &filling) filled <= 1'b1;
    if (rst) filled <= 1'b0;
  end

  wire [LANES*TERM-1:0] chosen;

  genvar k, f;
  generate
    for (k = 0; k < LANES; k = k + 1) begin : bank
      localparam integer ROUND_UP = LANES - 1 - k;
      /* verilator lint_off UNUSEDSIGNAL */  // only the row is wanted
      wire [ROW_BITS+LANE_BITS-1:0] rounded = position + ROUND_UP[ROW_BITS+LANE_BITS-1:0];
      /* verilator lint_on UNUSEDSIGNAL */
      wire [2*TERM-1:0] both;
      reg [ROW_BITS-1:0] row;
      reg [TERM-1:0] term;

      for (f = 0; f < 4; f = f + 1) begin : field
        golay_ram #(
            .WIDTH(WIDTH),
            .ADDRESS_WIDTH(ROW_BITS)
        ) ram (
            .clk(clk),
            .write(1'b1),
            .write_address(next_row),
            .write_data(samples[(4*k+f)*FIELD+:WIDTH]),
            .zero(!filled && row >= filling),
            .read_address(row),
            .read_data(both[f*WIDTH+:WIDTH])
        );
      end

      always @(posedge clk) begin
        row  <= rounded[LANE_BITS+:ROW_BITS];
        term <= (take_b ? both[TERM+:TERM] : both[0+:TERM]) ^ {TERM{invert}};
      end
      assign chosen[k*TERM+:TERM] = term;
    end

    for (k = 0; k <= LANE_BITS; k = k + 1) begin : rotation
      wire [LANES*TERM-1:0] out;
      if (k == 0) begin : none
        assign out = chosen;
      end else begin : by_one_bit
        localparam integer SHIFT = TERM << (k - 1);
        wire [LANES*TERM-1:0] in = rotation[k-1].out;
        reg [LANES*TERM-1:0] rotated;
        reg [k+2:0] wanted;
        always @(posedge clk) begin
          wanted  <= {wanted[k+1:0], position[k-1]};
          rotated <= wanted[k+2] ? {in[SHIFT-1:0], in[LANES*TERM-1:SHIFT]} : in;
        end
        assign out = rotated;
      end
    end
  endgenerate

  assign terms = rotation[LANE_BITS].out;

endmodule

`default_nettype wire
