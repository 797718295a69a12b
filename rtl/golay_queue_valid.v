// Private to golay_queue and golay_queue_follower.
// Whether a queue holds a beat, and so offers one.
//
// Use      `several` says that it holds more than one. It is ignored while `valid` is low.
// Cost     Two registers in place of one, so that m_axis_tready, which may come from across the
//          chip, is a clock enable of one and meets a single gate before the other.

`default_nettype none

module golay_queue_valid (
    input wire clk,
    input wire rst,

    input  wire push,
    input  wire several,
    input  wire m_axis_tready,
    output wire valid
);

  // The last clock with m_axis_tready had beats `left_over`, or one has `arrived` since.
  reg left_over, arrived;
  assign valid = left_over || arrived;

  always @(posedge clk) begin
    if (m_axis_tready) left_over <= valid && several;
    arrived <= push || arrived && !m_axis_tready;
    if (rst) {left_over, arrived} <= 0;
  end

endmodule

`default_nettype wire
