// Private to golay_corr and golay_compress.
// sum = (base + j^turns * value) / 2^DROP, with no multiplier.
//
// Values   PARTS signed parts, I low. With one part, turns is 0 or 2.
// Turns    TURNS, or with RUNTIME the `turns` present a clock before the last `load`.
// Round    0 truncates both operands, which shortens the adder; 1 rounds the sum, halves up.
// Latency  One clock, or two with RUNTIME.
// Cost     One adder a part; RUNTIME adds one LUT a bit.

`default_nettype none

module golay_corr_turn #(
    parameter integer IN_WIDTH = 8,
    parameter integer OUT_WIDTH = 9,
    parameter integer PARTS = 2,
    parameter integer RUNTIME = 0,
    parameter [1:0] TURNS = 0,
    parameter integer DROP = 0,
    parameter integer ROUND = 0
) (
    input  wire                       clk,
    // verilator lint_off UNUSEDSIGNAL
    input  wire                       load,
    input  wire [                1:0] turns,
    input  wire [ PARTS*IN_WIDTH-1:0] base,
    input  wire [ PARTS*IN_WIDTH-1:0] value,
    // verilator lint_on UNUSEDSIGNAL
    output reg  [PARTS*OUT_WIDTH-1:0] sum
);

  localparam integer EARLY = ROUND == 0 ? DROP : 0;
  localparam integer LATE = DROP - EARLY;
  localparam integer KEPT = IN_WIDTH - EARLY;
  localparam integer WIDTH = OUT_WIDTH + LATE;
  localparam signed [WIDTH-1:0] HALF = LATE > 0 ? 1 << (LATE - 1) : 0;

  genvar part;
  generate
    for (part = 0; part < PARTS; part = part + 1) begin : parts
      wire signed [KEPT-1:0] addend = base[part*IN_WIDTH+EARLY+:KEPT];
      wire signed [KEPT-1:0] same = value[part*IN_WIDTH+EARLY+:KEPT];
      wire signed [KEPT-1:0] other = value[(PARTS-1-part)*IN_WIDTH+EARLY+:KEPT];

      // Operands are signed and extend to the width of the total, whose low bits are dropped.
      // verilator lint_off WIDTHEXPAND
      // verilator lint_off UNUSEDSIGNAL
      if (RUNTIME != 0) begin : loaded
        reg next_swap, next_negate, swap, negate, carry;
        reg signed [KEPT-1:0] left, right;
        // `carry` is the 1 that completes a negation.
        wire signed [WIDTH-1:0] total = left + right + $signed({1'b0, carry}) + HALF;
        always @(posedge clk) begin
          // Synthesis merges these two across the lanes, so the long wires carry no logic.
          next_swap   <= turns[0];
          next_negate <= turns[1] ^ (turns[0] && part == 0);
          if (load) {swap, negate} <= {next_swap, next_negate};
          left <= addend;
          right <= (swap ? other : same) ^ {KEPT{negate}};
          carry <= negate;
          sum[part*OUT_WIDTH+:OUT_WIDTH] <= total[WIDTH-1:LATE];
        end
      end else begin : fixed
        localparam NEGATE = TURNS[1] ^ (TURNS[0] && part == 0);
        wire signed [ KEPT-1:0] right = TURNS[0] ? other : same;
        wire signed [WIDTH-1:0] total = (NEGATE ? addend - right : addend + right) + HALF;
        always @(posedge clk) sum[part*OUT_WIDTH+:OUT_WIDTH] <= total[WIDTH-1:LATE];
      end
      // verilator lint_on UNUSEDSIGNAL
      // verilator lint_on WIDTHEXPAND
    end
  endgenerate

endmodule

`default_nettype wire
