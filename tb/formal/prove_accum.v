// golay_accum keeps the stream rules, for any settings. When it falls idle, every trigger has had
// one response or one `dropped` pulse; prove_accum_progress.v shows that it does not stay busy.
// A response has taps / LANES beats, tlast on the last, and one tuser throughout.
module prove_accum (input wire clk);
  `include "parameters.vh"
  `include "accum_ports.vh"

  stream_rules #(DATA + 35) out (
      clk, rst, {m_axis_tuser, m_axis_tlast, m_axis_tdata}, m_axis_tvalid, m_axis_tready
  );
  wire under_way, ends;
  frame_rules #(34, $clog2(MAX_TAPS / LANES) + 1) response (
      .*, .length(taps / LANES), .user(m_axis_tuser), .last(m_axis_tlast),
      .valid(m_axis_tvalid), .ready(m_axis_tready)
  );
  deadline #(3) next_beat (clk, rst, under_way && !m_axis_tvalid);

  // Triggers that have had neither a response nor a `dropped` pulse.
  reg [2:0] open = 0;
  reg was_busy = 0;
  always @(posedge clk) begin
    open <= rst ? 0 : open + trigger_valid - ends - dropped;
    was_busy <= busy;
  end
  always @*
    if (!rst) begin
      no_extra_outcome : assert (m_axis_tvalid + dropped + 0 <= open && open < 5);
      no_lost_trigger : assert (busy || was_busy || open == dropped);
      response_with_one_waiting : cover (ends && open == 2);
      trigger_dropped : cover (dropped && !error);
    end
endmodule
