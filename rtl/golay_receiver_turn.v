// Private to golay_receiver.
// One step of CORDIC, which turns a complex value with shifts and adders alone.
//
// Step     Multiplies by 1 + j / 2^SHIFT and takes ANGLE, which is the angle of that, from `angle`.
//          With `back` it does the opposite: 1 - j / 2^SHIFT, and ANGLE is added.
// Latency  One clock.

`default_nettype none

module golay_receiver_turn #(
    parameter integer WIDTH = 10,
    parameter integer SHIFT = 0,
    parameter integer ANGLE_WIDTH = 8,
    parameter [ANGLE_WIDTH-1:0] ANGLE = 32
) (
    input  wire                          clk,
    input  wire                          back,
    input  wire signed [      WIDTH-1:0] i,
    input  wire signed [      WIDTH-1:0] q,
    input  wire        [ANGLE_WIDTH-1:0] angle,
    output reg         [      WIDTH-1:0] next_i,
    output reg         [      WIDTH-1:0] next_q,
    output reg         [ANGLE_WIDTH-1:0] next_angle
);

  wire [WIDTH-1:0] shifted_i = i >>> SHIFT, shifted_q = q >>> SHIFT;

  // The extra low bit carries in the 1 that completes a negation.
  // verilator lint_off UNUSEDSIGNAL
  wire [  WIDTH:0] sum_i = {i, 1'b1} + ({shifted_q, 1'b0} ^ {WIDTH + 1{!back}});
  wire [  WIDTH:0] sum_q = {q, 1'b1} + ({shifted_i, 1'b0} ^ {WIDTH + 1{back}});
  // verilator lint_on UNUSEDSIGNAL

  always @(posedge clk) begin
    next_i <= sum_i[WIDTH:1];
    next_q <= sum_q[WIDTH:1];
    next_angle <= angle + (back ? ANGLE : -ANGLE);
  end

endmodule

`default_nettype wire
