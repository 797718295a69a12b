// golay_queue_prefetch offers the same beat as the golay_queue beside it.
module prove_queue_prefetch (input wire clk);
  `include "parameters.vh"
  (* anyseq *) wire [WIDTH-1:0] data;
  (* anyseq *) wire request, m_axis_tready;
  wire [WIDTH-1:0] m_axis_tdata, prefetched;
  wire rst, ready, m_axis_tvalid;
  first_reset reset (.*);

  reg [LATENCY-1:0] pipeline = 0;
  always @(posedge clk) pipeline <= rst ? 0 : {pipeline, request && ready};
  wire push = pipeline[LATENCY-1];
  `CORE dut (.*);
  golay_queue_prefetch #(WIDTH, LATENCY) beside (.*, .m_axis_tdata(prefetched));

  always @* begin
    if (!rst && m_axis_tvalid) same_beat : assert (prefetched == m_axis_tdata);
    offered_when_full : cover (!rst && m_axis_tvalid && !ready);
  end
endmodule
