// golay_sounder keeps the AXI4-Lite rules, and the stream rules on both outputs, whatever is written
// to it and when: no `stop` or `start` cuts a burst or a result short, or loses or repeats a beat.
// Nor does any trigger. The transmit port is zero while it is not valid.
// The sequencer and the accumulator are their stand-ins; the other cores may give anything.
module prove_sounder (input wire clk);
  `include "parameters.vh"
  `include "axil_ports.vh"
  localparam TX = LANES * 16 * ((GEN_OUT_WIDTH + 8) / 8), DATA = LANES * 16 * ((OUT_WIDTH + 7) / 8);
  (* anyseq *) wire [LANES*16*((IN_WIDTH+7)/8)-1:0] s_axis_rx_tdata;
  (* anyseq *) wire s_axis_rx_tvalid, m_axis_tx_tready, m_axis_tready, trigger_in;
  wire [TX-1:0] m_axis_tx_tdata;
  wire [DATA-1:0] m_axis_tdata;
  wire [34:0] m_axis_tuser;
  wire [DATA/8-1:0] m_axis_tkeep;
  wire trigger_out;
  wire rst, m_axis_tx_tlast, m_axis_tx_tvalid, m_axis_tlast, m_axis_tvalid, irq, sent, delivered;
  first_reset reset (.*);
  `CORE dut (.*);

  axil_rules bus (.*);
  stream_rules #(TX + 1) tx (
      clk, rst, {m_axis_tx_tlast, m_axis_tx_tdata}, m_axis_tx_tvalid, m_axis_tx_tready
  );
  stream_rules #(DATA + 36) out (
      clk, rst, {m_axis_tuser, m_axis_tlast, m_axis_tdata}, m_axis_tvalid, m_axis_tready
  );

  // The stand-ins put the length of a frame in its beats.
  frame_rules #(1, 3) burst (
      .*, .length(m_axis_tx_tdata[2:0]), .user(1'b0), .last(m_axis_tx_tlast),
      .valid(m_axis_tx_tvalid), .ready(m_axis_tx_tready), .under_way(), .ends(sent)
  );
  frame_rules #(35, 3) result (
      .*, .length(m_axis_tdata[2:0]), .user(m_axis_tuser), .last(m_axis_tlast),
      .valid(m_axis_tvalid), .ready(m_axis_tready), .under_way(), .ends(delivered)
  );
  always @* begin
    rests_at_zero : assert (m_axis_tx_tvalid || m_axis_tx_tdata == 0);
    burst_sent : cover (sent && m_axis_tx_tdata[2:0] == 3);
    result_delivered : cover (delivered && m_axis_tdata[2:0] == 3);
  end
endmodule
