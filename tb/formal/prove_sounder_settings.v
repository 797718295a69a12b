// In golay_sounder, a setting changes only on a clock on which every core is in reset. No port shows
// that, so this harness looks inside: Yosys joins a `hierconn` wire to the one of its name. A name
// that is not there gives any value, and the proof then fails.
module prove_sounder_settings (input wire clk);
  `include "parameters.vh"
  `include "axil_ports.vh"
  (* anyseq *) wire [LANES*32-1:0] s_axis_rx_tdata;
  (* anyseq *) wire s_axis_rx_tvalid, m_axis_tx_tready, m_axis_tready, trigger_in;
  wire rst;
  first_reset reset (.*);
  `CORE dut (
      .*, .m_axis_tx_tdata(), .m_axis_tx_tlast(), .m_axis_tx_tvalid(), .m_axis_tdata(),
      .m_axis_tuser(), .m_axis_tlast(), .m_axis_tvalid(), .m_axis_tkeep(), .irq(), .trigger_out()
  );

  (* hierconn *) wire \dut.transmitter.generator.rst , \dut.transmitter.sequencer.rst ;
  (* hierconn *) wire \dut.transmitter.converted.dac.rst , \dut.receiver.rotated.rotator.rst ;
  (* hierconn *) wire \dut.receiver.correlator.rst , \dut.receiver.listening.detector.rst ;
  (* hierconn *) wire \dut.receiver.accumulator.rst ;
  wire in_reset = &{
    \dut.transmitter.generator.rst , \dut.transmitter.sequencer.rst ,
    \dut.transmitter.converted.dac.rst , \dut.receiver.rotated.rotator.rst ,
    \dut.receiver.correlator.rst , \dut.receiver.listening.detector.rst ,
    \dut.receiver.accumulator.rst
  };

  // `rst` itself clears the settings on the next clock, before it has reached the cores.
  reg was_reset = 0;
  always @(posedge clk) was_reset <= rst;
  wire may_move = in_reset || rst || was_reset;

  // The settings, by their registers.
  (* hierconn *) wire \dut.listen , \dut.external ;
  (* hierconn *) wire [1:0] \dut.tx_turns , \dut.rx_turns ;
  (* hierconn *) wire [3:0] \dut.span_log2 ;
  (* hierconn *) wire [7:0] \dut.threshold ;
  (* hierconn *) wire [14:0] \dut.tx_level ;
  (* hierconn *) wire [15:0] \dut.block_count , \dut.repeats , \dut.taps , \dut.lead ;
  (* hierconn *) wire [19:0] \dut.gap , \dut.period ;
  (* hierconn *) wire [23:0] \dut.delay , \dut.holdoff ;
  (* hierconn *) wire [31:0] \dut.interval , \dut.blocks , \dut.gen_command ;
  (* hierconn *) wire [63:0] \dut.corr_config ;
  setting #(6) MODE (clk, may_move, {\dut.listen , \dut.external , \dut.tx_turns , \dut.rx_turns });
  setting #(32) BURST (clk, may_move, {\dut.block_count , \dut.repeats });
  setting #(20) GAP (clk, may_move, \dut.gap );
  setting #(20) PERIOD (clk, may_move, \dut.period );
  setting #(32) WINDOW (clk, may_move, {\dut.taps , \dut.lead });
  setting #(24) DELAY (clk, may_move, \dut.delay );
  setting #(12) DETECT (clk, may_move, {\dut.threshold , \dut.span_log2 });
  setting #(24) HOLDOFF (clk, may_move, \dut.holdoff );
  setting #(32) INTERVAL (clk, may_move, \dut.interval );
  setting #(15) TX_LEVEL (clk, may_move, \dut.tx_level );
  setting #(32) BLOCKS (clk, may_move, \dut.blocks );
  setting #(32) GEN (clk, may_move, \dut.gen_command );
  setting #(64) CORR (clk, may_move, \dut.corr_config );

  always @* out_of_reset_once_written : cover (!may_move && \dut.delay == 5);
endmodule
