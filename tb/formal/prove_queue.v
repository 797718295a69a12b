// A pipeline that never stops, behind golay_queue, keeps the stream rules, and neither loses,
// repeats, reorders nor alters a beat.
module prove_queue (input wire clk);
  `include "parameters.vh"
  localparam BEAT = SLICES * WIDTH;
  (* anyseq *) wire [BEAT-1:0] data;
  (* anyseq *) wire request, m_axis_tready, skip;
  wire [BEAT-1:0] m_axis_tdata;
  wire rst, ready, m_axis_tvalid, checked;
  wire [4:0] owed;
  first_reset reset (.*);

  reg [LATENCY-1:0] pipeline = 0;
  always @(posedge clk) pipeline <= rst ? 0 : {pipeline, request && ready};
  wire [SLICES-1:0] push = {SLICES{pipeline[LATENCY-1]}};
  `CORE dut (.*);

  stream_rules #(BEAT) out (clk, rst, m_axis_tdata, m_axis_tvalid, m_axis_tready);
  scoreboard #(BEAT, 5) beats (
      .*, .promised(push[0]), .place(skip), .expected(data),
      .actual(m_axis_tdata), .valid(m_axis_tvalid), .ready(m_axis_tready)
  );
  deadline input_opens (clk, rst, owed == 0 && pipeline == 0 && !ready);
  always @* taken_when_full : cover (checked && !ready && owed > LATENCY);
endmodule
