// Private to golay_gen.
// A two's complement number or its negative, modulo 2^WIDTH.
//
// Latency  One clock. `next` is `out` a clock early.

`default_nettype none

module golay_gen_negate #(
    parameter integer WIDTH = 9,
    parameter integer INVERTED = 0  // 1: with `negate`, `in` comes with its bits already inverted
) (
    input wire clk,

    input  wire             negate,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] next,
    output reg  [WIDTH-1:0] out
);

  // Negation inverts the bits above the lowest one. So written, it takes no carry chain, which
  // is faster for up to MOST_BY_GATES bits.
  localparam integer MOST_BY_GATES = 6;
  function [WIDTH-1:0] above_lowest_one(input [WIDTH-1:0] value);
    integer shift;
    begin
      above_lowest_one = value << 1;
      for (shift = 1; shift < WIDTH; shift = 2 * shift) begin
        above_lowest_one = above_lowest_one | above_lowest_one << shift;
      end
    end
  endfunction

  always @(posedge clk) out <= next;

  generate
    if (WIDTH <= MOST_BY_GATES && INVERTED == 0) begin : gates
      assign next = negate ? in ^ above_lowest_one(in) : in;
    end else begin : adder
      wire [WIDTH-1:0] inverted = INVERTED != 0 ? in : in ^ {WIDTH{negate}};
      assign next = inverted + {{WIDTH - 1{1'b0}}, negate};
    end
  endgenerate

endmodule

`default_nettype wire
