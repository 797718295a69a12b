// Private to golay_gen.
// Conjugates a point if asked, then turns it by `phase` quarters (RING 0) or sixths (RING 1).
//
// Output   Modulo 2^WIDTH: the caller keeps a spare bit (two with RING 1) to see a wrap.
// Latency  Two clocks. next_x and next_y are the result a clock early.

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

    output wire [WIDTH-1:0] next_x,
    output wire [WIDTH-1:0] next_y,
    output wire [WIDTH-1:0] turned_x,
    output wire [WIDTH-1:0] turned_y
);

  // A wide word is inverted a clock early, where the choice of coordinates leaves room for it. The
  // adder that completes its negation then has a clock to itself.
  localparam integer EARLY = RING == 0 && WIDTH > 6 ? 1 : 0;

  // Each coordinate of the result is one of x, y and x + y, or its negative.
  reg [WIDTH-1:0] u, v;
  reg negate_u, negate_v;
  golay_gen_negate #(
      .WIDTH(WIDTH),
      .INVERTED(EARLY)
  ) sign_x (
      .clk(clk),
      .negate(negate_u),
      .in(u),
      .next(next_x),
      .out(turned_x)
  );
  golay_gen_negate #(
      .WIDTH(WIDTH),
      .INVERTED(EARLY)
  ) sign_y (
      .clk(clk),
      .negate(negate_v),
      .in(v),
      .next(next_y),
      .out(turned_y)
  );

  generate
    if (RING == 0) begin : square
      wire minus_u = phase[1] ^ (phase[0] && !conjugate);
      wire minus_v = phase[1] ^ (!phase[0] && conjugate);
      wire [2*WIDTH-1:0] chosen = phase[0] ? {y, x} : {x, y};
      always @(posedge clk) begin
        {u, v}   <= EARLY != 0 ? chosen ^ {{WIDTH{minus_u}}, {WIDTH{minus_v}}} : chosen;
        negate_u <= minus_u;
        negate_v <= minus_v;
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
