// Conjugates a point if asked, then turns it by `phase` quarters (RING 0) or sixths (RING 1).
//
// Output   Modulo 2^WIDTH: the caller keeps a spare bit (two with RING 1) to see a wrap.
// Latency  Two clocks.

`default_nettype none

module golay_gen_turn #(
    parameter integer WIDTH = 9,
    parameter integer RING  = 0
) (
    input wire clk,

    input wire [WIDTH-1:0] x,
    input wire [WIDTH-1:0] y,
    input wire             conjugate,
    input wire [ RING+1:0] phase,

    output reg [WIDTH-1:0] turned_x,
    output reg [WIDTH-1:0] turned_y
);

  // Negation inverts the bits above the lowest one. So written, it takes no carry chain.
  function [WIDTH-1:0] signed_as(input negative, input [WIDTH-1:0] value);
    reg [WIDTH-1:0] above;
    integer shift;
    begin
      above = value << 1;
      for (shift = 1; shift < WIDTH; shift = 2 * shift) above = above | above << shift;
      signed_as = negative ? value ^ above : value;
    end
  endfunction

  // Each coordinate of the result is one of x, y and x + y, or its negative.
  reg [WIDTH-1:0] u, v;
  reg negate_u, negate_v;
  always @(posedge clk) begin
    turned_x <= signed_as(negate_u, u);
    turned_y <= signed_as(negate_v, v);
  end

  generate
    if (RING == 0) begin : square
      always @(posedge clk) begin
        {u, v}   <= phase[0] ? {y, x} : {x, y};
        negate_u <= phase[1] ^ (phase[0] && !conjugate);
        negate_v <= phase[1] ^ (!phase[0] && conjugate);
      end
    end else begin : hexagonal
      wire [WIDTH-1:0] sum = x + y;
      // Conjugation swaps x with x + y and negates y; three sixths negate both coordinates.
      wire [WIDTH-1:0] near = conjugate ? sum : x;
      wire [WIDTH-1:0] far = conjugate ? x : sum;
      wire half = phase >= 3'd3;
      always @(posedge clk)
        case (phase)
          3'd0, 3'd3: {u, negate_u, v, negate_v} <= {near, half, y, half ^ conjugate};
          3'd1, 3'd4: {u, negate_u, v, negate_v} <= {y, half == conjugate, far, half};
          default: {u, negate_u, v, negate_v} <= {far, !half, near, half};
        endcase
    end
  endgenerate

endmodule

`default_nettype wire
