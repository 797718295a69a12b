// golay_receiver never stalls its input, and keeps the stream rules. A result has 129 beats, with tlast
// on the last, whenever candidates come and however the output stalls. The search, the buffer and the taps
// are their stand-ins, and the arithmetic may give anything.
module prove_receiver (input wire clk);
  `include "parameters.vh"
  (* anyseq *) wire [LANES*16*((IN_WIDTH+7)/8)-1:0] s_axis_tdata;
  (* anyseq *) wire [7:0] squelch;
  (* anyseq *) wire s_axis_tvalid, m_axis_tready;
  wire [63:0] m_axis_tdata;
  wire [15:0] missed;
  wire rst, s_axis_tready, m_axis_tlast, m_axis_tvalid, under_way, ends;
  first_reset reset (.*);
  `CORE dut (.*);

  stream_rules #(65) out (clk, rst, {m_axis_tlast, m_axis_tdata}, m_axis_tvalid, m_axis_tready);
  frame_rules #(1, 8) result (
      .*, .length(8'd129), .user(1'b0), .last(m_axis_tlast), .valid(m_axis_tvalid), .ready(m_axis_tready)
  );
  deadline #(2) next_beat (clk, rst, under_way && !m_axis_tvalid);
  always @* never_stalls : assert (s_axis_tready);
  always @* result_ends : cover (ends && missed == 1);
endmodule
