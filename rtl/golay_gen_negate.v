// Private to golay_gen.
// A two's complement number or its negative, modulo 2^WIDTH.
//
// Latency  One clock.

`default_nettype none

module golay_gen_negate #(
    parameter integer WIDTH = 9
) (
    input wire clk,

    input  wire             negate,
    input  wire [WIDTH-1:0] in,
    output reg  [WIDTH-1:0] out
);

  // Negation inverts the bits above the lowest one. So written, it takes no carry chain.
  function [WIDTH-1:0] above_lowest_one(input [WIDTH-1:0] value);
    integer shift;
    begin
      above_lowest_one = value << 1;
      for (shift = 1; shift < WIDTH; shift = 2 * shift) begin
        above_lowest_one = above_lowest_one | above_lowest_one << shift;
      end
    end
  endfunction

  always @(posedge clk) out <= negate ? in ^ above_lowest_one(in) : in;

endmodule

`default_nettype wire
