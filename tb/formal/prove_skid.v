// golay_skid keeps the stream rules, and neither loses, repeats, reorders nor alters a beat.
module prove_skid (input wire clk);
  `include "parameters.vh"
  (* anyseq *) wire [WIDTH-1:0] s_axis_tdata;
  (* anyseq *) wire s_axis_tvalid, m_axis_tready, skip;
  wire [WIDTH-1:0] m_axis_tdata;
  wire rst, s_axis_tready, m_axis_tvalid, checked;
  wire [1:0] owed;
  first_reset reset (.*);
  `CORE dut (.*);

  stream_rules #(WIDTH) out (clk, rst, m_axis_tdata, m_axis_tvalid, m_axis_tready);
  scoreboard #(WIDTH, 2) beats (
      .*, .promised(s_axis_tvalid && s_axis_tready), .place(skip), .expected(s_axis_tdata),
      .actual(m_axis_tdata), .valid(m_axis_tvalid), .ready(m_axis_tready)
  );
  deadline #(2) input_opens (clk, rst, owed == 0 && !s_axis_tready);
  always @* taken_when_full : cover (checked && !s_axis_tready);
endmodule
