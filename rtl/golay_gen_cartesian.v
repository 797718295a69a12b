// Private to golay_gen.
// The hexagonal point x + y w as Cartesian I and Q, with the unit at SCALE.
//
// Output   I = SCALE (x + y / 2) and Q = HEIGHT y / 2^16, each rounded half up, where HEIGHT is
//          SCALE sqrt(3) / 2 to 16 binary places. Neither can wrap.
// Latency  Two clocks.
// Cost     Two multiplications by constants.

`default_nettype none

module golay_gen_cartesian #(
    parameter integer IN_WIDTH = 4,
    parameter integer SCALE = 1024
) (
    input wire clk,

    input  wire signed [                  IN_WIDTH-1:0] x,
    input  wire signed [                  IN_WIDTH-1:0] y,
    output reg signed  [IN_WIDTH+$clog2(SCALE+1)+1-1:0] i,
    output reg signed  [IN_WIDTH+$clog2(SCALE+1)+1-1:0] q
);

  localparam integer SCALE_WIDTH = $clog2(SCALE + 1);
  localparam integer OUT_WIDTH = IN_WIDTH + SCALE_WIDTH + 1;
  localparam [63:0] ROOT = 64'd3719550787;  // sqrt(3) / 2 to 32 binary places
  localparam [63:0] ROUNDED = ROOT * SCALE[30:0] + 64'd32768;
  localparam signed [SCALE_WIDTH+16:0] HEIGHT = ROUNDED[SCALE_WIDTH+32:16];
  localparam signed [SCALE_WIDTH:0] UNIT = SCALE[SCALE_WIDTH:0];

  wire signed [IN_WIDTH+1:0] halves = {x[IN_WIDTH-1], x, 1'b0} + {{2{y[IN_WIDTH-1]}}, y};
  reg signed [OUT_WIDTH:0] across;
  // verilator lint_off UNUSEDSIGNAL
  reg signed [OUT_WIDTH+15:0] up;
  // verilator lint_on UNUSEDSIGNAL

  always @(posedge clk) begin
    across <= halves * UNIT;
    up <= y * HEIGHT;
    i <= across[OUT_WIDTH:1] + {{OUT_WIDTH - 1{1'b0}}, across[0]};
    q <= up[OUT_WIDTH+15:16] + {{OUT_WIDTH - 1{1'b0}}, up[15]};
  end

endmodule

`default_nettype wire
