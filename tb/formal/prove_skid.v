// golay_skid keeps the stream rules, and neither loses, repeats nor reorders a beat.
module prove_skid (
    input wire clk,
    input wire rst,
    input wire s_valid,
    input wire m_ready
);
  // The source numbers its beats, and the sink must see the numbers in order.
  reg [2:0] sent, taken;
  wire [2:0] m_data;
  wire s_ready, m_valid;
  golay_skid #(3) dut (clk, rst, sent, s_valid, s_ready, m_data, m_valid, m_ready);
  stream_rules #(3, 0) source (clk, rst, sent, s_valid, s_ready);
  stream_rules #(3, 1) sink (clk, rst, m_data, m_valid, m_ready);

  (* hierconn *) wire [2:0] \dut.spare ;

  initial assume (rst);
  wire [2:0] inside_dut = sent - taken;
  always @(posedge clk) begin
    sent  <= rst ? 0 : sent + (s_valid && s_ready);
    taken <= rst ? 0 : taken + (m_valid && m_ready);
    if (!rst) begin
      assert (inside_dut == m_valid + !s_ready);
      if (m_valid) assert (m_data == taken);
      if (!s_ready) assert (m_valid && \dut.spare == taken + 3'd1);
      cover (taken == 3 && !s_ready);
    end
  end
endmodule
