// golay_queue_follower offers the same beat as the golay_queue beside it, though its reset comes
// down the pipeline behind stale beats, as in a wide golay_corr.
module prove_queue_follower (input wire clk);
  `include "parameters.vh"
  (* anyseq *) wire [WIDTH-1:0] data;
  (* anyseq *) wire request, m_axis_tready, stale;
  wire [WIDTH-1:0] m_axis_tdata, followed;
  wire rst, ready, m_axis_tvalid;
  first_reset reset (.*);

  reg [LATENCY-1:0] pipeline = 0, late = 0;
  always @(posedge clk) begin
    late <= {late, rst};
    pipeline <= rst ? 0 : {pipeline, request && ready};
  end
  wire push = pipeline[LATENCY-1];
  `CORE dut (.*);
  golay_queue_follower #(WIDTH, LATENCY) follower (
      .*, .rst(late[LATENCY-1]), .push(rst || late != 0 ? stale : push), .m_axis_tdata(followed)
  );

  always @* begin
    if (!rst && m_axis_tvalid) same_beat : assert (followed == m_axis_tdata);
    offered_when_full : cover (!rst && m_axis_tvalid && !ready);
  end
endmodule
