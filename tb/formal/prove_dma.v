// golay_dma keeps the stream rules. Each packet has the bytes of its result's taps, and eight more.
// Only its last beat is short, and that is offered as soon as the result's last beat has been taken.
// Bytes are counted modulo 64, where any drift would come to show.
module prove_dma (input wire clk);
  `include "parameters.vh"
  localparam IN = LANES * 16 * ((WIDTH + 7) / 8), BYTES = DMA_WIDTH / 8;
  (* anyseq *) wire [IN-1:0] s_axis_tdata;
  (* anyseq *) wire [63:0] trailer;
  (* anyseq *) wire s_axis_tlast, s_axis_tvalid, m_axis_tready;
  wire [DMA_WIDTH-1:0] m_axis_tdata;
  wire [BYTES-1:0] m_axis_tkeep;
  wire rst, s_axis_tready, m_axis_tlast, m_axis_tvalid;
  first_reset reset (.*);
  `CORE dut (.*);

  stream_rules #(1, 0) in (clk, rst, s_axis_tlast, s_axis_tvalid, s_axis_tready);
  stream_rules #(DMA_WIDTH + BYTES + 1) out (
      clk, rst, {m_axis_tlast, m_axis_tkeep, m_axis_tdata}, m_axis_tvalid, m_axis_tready
  );

  reg [5:0] taken = 0, owed = 0, sent = 0;
  wire accept = !rst && s_axis_tvalid && s_axis_tready, send = !rst && m_axis_tvalid && m_axis_tready;
  wire [5:0] with_this = sent + $countones(m_axis_tkeep);
  always @(posedge clk) begin
    if (accept) taken <= s_axis_tlast ? 0 : taken + 8 * LANES;
    if (accept && s_axis_tlast) owed <= taken + 8 * LANES + 8;
    if (send) sent <= m_axis_tlast ? 0 : with_this;
  end
  reg ended = 0;
  always @(posedge clk) ended <= accept && s_axis_tlast;
  deadline #(3) input_opens (clk, rst, s_axis_tvalid && !s_axis_tready && m_axis_tready);
  always @* if (ended) packet_ends : assert (m_axis_tvalid && m_axis_tlast);
  always @*
    if (send) begin
      right_keep : assert (m_axis_tlast ? m_axis_tkeep[0] : &m_axis_tkeep);
      if (m_axis_tlast) right_length : assert (with_this == owed);
      packet : cover (m_axis_tlast && owed == 40);
    end
endmodule
