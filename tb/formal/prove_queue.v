// A pipeline that never stops, behind golay_queue: the back-pressure of both main cores.
// It keeps the stream rules, and neither loses, repeats nor reorders a beat.
module prove_queue #(
    parameter LATENCY = 3  // fills the queue's 8 words as tightly as any latency does
) (
    input wire clk,
    input wire rst,
    input wire s_valid,
    input wire m_ready
);
  // Beats are numbered as they leave the pipeline, and the sink must see the numbers in order.
  reg [LATENCY-1:0] pipeline;
  reg [3:0] pushed, taken;
  wire [3:0] m_data;
  wire s_ready, m_valid;
  wire push = pipeline[LATENCY-1];
  golay_queue #(.WIDTH(4), .LATENCY(LATENCY)) dut (
      .clk(clk), .rst(rst), .request(s_valid), .ready(s_ready), .push(push), .data(pushed),
      .m_axis_tdata(m_data), .m_axis_tvalid(m_valid), .m_axis_tready(m_ready)
  );
  stream_rules #(4, 1) sink (clk, rst, m_data, m_valid, m_ready);

  wire [3:0] queued = pushed - taken;
  initial assume (rst);
  always @(posedge clk) begin
    pipeline <= rst ? 0 : {pipeline, s_valid && s_ready};
    pushed <= rst ? 0 : pushed + push;
    taken <= rst ? 0 : taken + (m_valid && m_ready);
    if (!rst) begin
      assert (m_valid == (queued != 0));
      if (m_valid) assert (m_data == taken);
      cover (queued == 7 && taken == 1);
    end
  end
endmodule
