// golay_corr keeps the stream rules, and gives one beat for each beat in, in order, with its tlast,
// and with tuser exactly if the last configuration taken before it was illegal.
module prove_corr_stream (input wire clk);
  `include "parameters.vh"
  `include "reference/corr.vh"
  `include "corr_ports.vh"
  (* anyseq *) wire skip;
  wire [5:0] owed;
  wire checked;

  stream_rules #(DATA + 2) out (
      clk, rst, {m_axis_tuser, m_axis_tlast, m_axis_tdata}, m_axis_tvalid, m_axis_tready
  );
  scoreboard #(2) beats (
      .*, .promised(accept), .place(skip), .expected({!legal, s_axis_tlast}),
      .actual({m_axis_tuser, m_axis_tlast}), .valid(m_axis_tvalid), .ready(m_axis_tready)
  );
  deadline input_opens (clk, rst, owed == 0 && !s_axis_tready);
  deadline config_opens (clk, rst, RUNTIME && !s_axis_config_tready);
  always @* begin
    taken_when_full : cover (checked && m_axis_tlast && !s_axis_tready);
    if (RUNTIME) marked : cover (checked && m_axis_tuser);
  end
endmodule
