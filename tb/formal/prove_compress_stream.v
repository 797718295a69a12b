// golay_compress keeps the stream rules, and gives one beat for each beat in, in order, with its tlast.
module prove_compress_stream (input wire clk);
  `include "parameters.vh"
  `include "compress_ports.vh"
  (* anyseq *) wire skip;
  wire [5:0] owed;
  wire checked;

  stream_rules #(DATA + 1) out (clk, rst, {m_axis_tlast, m_axis_tdata}, m_axis_tvalid, m_axis_tready);
  scoreboard #(1) beats (
      .*, .promised(accept), .place(skip), .expected(s_axis_tlast), .actual(m_axis_tlast),
      .valid(m_axis_tvalid), .ready(m_axis_tready)
  );
  deadline input_opens (clk, rst, owed == 0 && !s_axis_tready);
  always @* taken_when_full : cover (checked && m_axis_tlast && !s_axis_tready);
endmodule
