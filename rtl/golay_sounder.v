// A channel sounder: plays a burst of Golay sequences, and turns what it receives into an impulse
// response, either after its own burst or after one that it detects.
//
//   registers -> golay_sequencer <-> golay_gen                  -> m_axis_tx
//   s_axis_rx -> golay_rotate -> golay_corr -> golay_accum      -> m_axis
//                                           -> golay_detect
//
// Registers  See golay_sounder.rdl. Settings cannot change while it runs.
// Transmit   GEN_OUT_WIDTH + 1 bits a part; tlast ends a burst.
// Receive    Never stalls. Samples count from the start command; earlier ones are discarded.
// Result     LANES taps a beat. tuser is {bad pair, late, overflow, time stamp}; the stamp is the
//            sample at which the first block's correlation peaks, and belongs to tap `lead`.
// Cost       See docs/golay_sounder.md.

`default_nettype none

module golay_sounder #(
    parameter integer N = 7,
    parameter integer LANES = 1,
    parameter integer IN_WIDTH = 12,
    parameter integer OUT_WIDTH = 32,
    parameter integer SAMPLES_PER_CHIP = 1,
    parameter integer ROTATE = 0,  // 1: a rotator before the correlator
    parameter integer MAX_TAPS = 128,
    parameter integer MAX_BLOCKS = 32,
    parameter integer HISTORY = 512,
    parameter integer MAX_SPAN_LOG2 = 3,
    // golay_gen's
    parameter integer GEN_QAM_STAGES = 0,
    parameter integer GEN_COEF_WIDTH = 2,
    parameter integer GEN_OUT_WIDTH = 2,
    // golay_corr's, for an input of IN_WIDTH + ROTATE bits
    parameter integer CORR_OUT_WIDTH = 20,
    parameter integer CORR_COEF_WIDTH = 2,
    parameter integer CORR_RUNTIME_DELAYS = 0,
    parameter integer CORR_RUNTIME_WEIGHTS = 1,
    parameter [8*N-1:0] CORR_P = 56'h07_06_05_03_02_04_01,
    parameter [4*(N+1)-1:0] CORR_KIND = 0,
    parameter [4*CORR_COEF_WIDTH*(N+1)-1:0] CORR_WEIGHTS = 64'h31_11_11_31_31_31_31_11
) (
    input wire clk,
    input wire rst,

    input  wire [11:0] s_axil_awaddr,
    input  wire        s_axil_awvalid,
    output wire        s_axil_awready,
    input  wire [31:0] s_axil_wdata,
    input  wire [ 3:0] s_axil_wstrb,
    input  wire        s_axil_wvalid,
    output wire        s_axil_wready,
    output wire [ 1:0] s_axil_bresp,
    output wire        s_axil_bvalid,
    input  wire        s_axil_bready,
    input  wire [11:0] s_axil_araddr,
    input  wire        s_axil_arvalid,
    output wire        s_axil_arready,
    output wire [31:0] s_axil_rdata,
    output wire [ 1:0] s_axil_rresp,
    output wire        s_axil_rvalid,
    input  wire        s_axil_rready,

    output wire [LANES*16*((GEN_OUT_WIDTH+8)/8)-1:0] m_axis_tx_tdata,
    output wire                                      m_axis_tx_tlast,
    output wire                                      m_axis_tx_tvalid,
    input  wire                                      m_axis_tx_tready,

    input wire [LANES*16*((IN_WIDTH+7)/8)-1:0] s_axis_rx_tdata,
    input wire                                 s_axis_rx_tvalid,

    output wire [LANES*16*((OUT_WIDTH+7)/8)-1:0] m_axis_tdata,
    output wire [                          34:0] m_axis_tuser,
    output wire                                  m_axis_tlast,
    output wire                                  m_axis_tvalid,
    input  wire                                  m_axis_tready,

    output wire irq
);

  localparam integer GEN_BITS = (15 + (N + GEN_QAM_STAGES) * $clog2(
      N + 1
  ) + 4 * (N + 1) + 4 * GEN_QAM_STAGES * GEN_COEF_WIDTH) / 8 * 8;
  localparam integer CORR_BITS = 8 * (N + (CORR_COEF_WIDTH * (N + 1) + 1) / 2);
  localparam integer BLOCK_WORDS = (MAX_BLOCKS + 15) / 16;
  localparam integer GEN_WORDS = (GEN_BITS + 31) / 32;
  localparam integer CORR_WORDS = (CORR_BITS + 31) / 32;
  localparam integer CHIPS_BITS = LANES * 16 * ((GEN_OUT_WIDTH + 7) / 8);
  localparam integer RX_WIDTH = IN_WIDTH + ROTATE;

  // Not all of a register's or a core's outputs matter here.
  // verilator lint_off UNUSEDSIGNAL
  // verilator lint_off PINCONNECTEMPTY
  wire [32*BLOCK_WORDS-1:0] blocks;
  wire [32*GEN_WORDS-1:0] gen_command;
  wire [32*CORR_WORDS-1:0] corr_config;
  wire [7:0] request;
  wire [1:0] tx_turns, rx_turns;
  // verilator lint_on UNUSEDSIGNAL
  wire [15:0] block_count, repeats, taps, lead;
  wire [19:0] gap, period;
  wire [23:0] delay, holdoff;
  wire [7:0] threshold;
  wire [3:0] span_log2;
  wire listen;

  wire start, stop, transmit, write_refused;
  wire stopped, judging, running, stopping, transmitting, measuring;
  wire gen_error, sequencer_error, corr_error, accum_error, detect_error, lost;
  wire [31:0] samples, dropped;
  reg [8:0] happened;

  golay_sounder_registers #(
      .BLOCK_WORDS(BLOCK_WORDS),
      .GEN_WORDS  (GEN_WORDS),
      .CORR_WORDS (CORR_WORDS)
  ) registers (
      .clk(clk),
      .rst(rst),
      .s_axil_awaddr(s_axil_awaddr),
      .s_axil_awvalid(s_axil_awvalid),
      .s_axil_awready(s_axil_awready),
      .s_axil_wdata(s_axil_wdata),
      .s_axil_wstrb(s_axil_wstrb),
      .s_axil_wvalid(s_axil_wvalid),
      .s_axil_wready(s_axil_wready),
      .s_axil_bresp(s_axil_bresp),
      .s_axil_bvalid(s_axil_bvalid),
      .s_axil_bready(s_axil_bready),
      .s_axil_araddr(s_axil_araddr),
      .s_axil_arvalid(s_axil_arvalid),
      .s_axil_arready(s_axil_arready),
      .s_axil_rdata(s_axil_rdata),
      .s_axil_rresp(s_axil_rresp),
      .s_axil_rvalid(s_axil_rvalid),
      .s_axil_rready(s_axil_rready),
      .irq(irq),
      .command({transmit, stop, start}),
      .refused(write_refused),
      .status({measuring && running, transmitting && running, running, stopped}),
      .happened(happened),
      .samples(samples),
      .dropped(dropped),
      .listen(listen),
      .tx_turns(tx_turns),
      .rx_turns(rx_turns),
      .block_count(block_count),
      .repeats(repeats),
      .gap(gap),
      .period(period),
      .taps(taps),
      .lead(lead),
      .delay(delay),
      .threshold(threshold),
      .span_log2(span_log2),
      .holdoff(holdoff),
      .blocks(blocks),
      .gen(gen_command),
      .corr(corr_config)
  );

  // Each core has its own copy of the reset: one register could not reach them all at speed.
  wire [4:0] idle;
  reg was_stopped;
  always @(posedge clk) was_stopped <= stopped;
  genvar k;
  generate
    for (k = 0; k < 5; k = k + 1) begin : resets
      reg copy;
      (* keep *)
      always @(posedge clk) copy <= was_stopped;
      assign idle[k] = copy;
    end
  endgenerate

  // Transmit.
  wire [CHIPS_BITS-1:0] made, chips;
  wire made_last, made_valid, made_ready, chips_last, chips_valid, chips_ready;
  wire request_valid, request_ready, tx_valid;
  wire may_transmit = running && !stopping && !transmitting;
  reg  play;

  golay_gen #(
      .N_MAX(N),
      .LANES(LANES),
      .QAM_STAGES(GEN_QAM_STAGES),
      .COEF_WIDTH(GEN_COEF_WIDTH),
      .OUT_WIDTH(GEN_OUT_WIDTH)
  ) generator (
      .clk(clk),
      .rst(idle[0]),
      .s_axis_tdata({gen_command[GEN_BITS-1:1], request[0]}),
      .s_axis_tvalid(request_valid),
      .s_axis_tready(request_ready),
      .m_axis_tdata(made),
      .m_axis_tlast(made_last),
      .m_axis_tuser(),
      .m_axis_tvalid(made_valid),
      .m_axis_tready(made_ready),
      .error(gen_error)
  );

  // The generator's beat comes out of a RAM, too late in the clock to step the sequencer.
  golay_skid #(
      .WIDTH(CHIPS_BITS + 1)
  ) retime (
      .clk(clk),
      .rst(idle[0]),
      .s_axis_tdata({made_last, made}),
      .s_axis_tvalid(made_valid),
      .s_axis_tready(made_ready),
      .m_axis_tdata({chips_last, chips}),
      .m_axis_tvalid(chips_valid),
      .m_axis_tready(chips_ready)
  );

  golay_sequencer #(
      .LANES(LANES),
      .IN_WIDTH(GEN_OUT_WIDTH),
      .MAX_BLOCKS(MAX_BLOCKS),
      .SAMPLES_PER_CHIP(SAMPLES_PER_CHIP)
  ) sequencer (
      .clk(clk),
      .rst(idle[1]),
      .blocks(blocks[2*MAX_BLOCKS-1:0]),
      .block_count(block_count),
      .repeats(repeats),
      .gap(gap),
      .turns(tx_turns),
      .start(play),
      .busy(transmitting),
      .error(sequencer_error),
      .m_axis_request_tdata(request),
      .m_axis_request_tvalid(request_valid),
      .m_axis_request_tready(request_ready),
      .s_axis_tdata(chips),
      .s_axis_tlast(chips_last),
      .s_axis_tvalid(chips_valid),
      .s_axis_tready(chips_ready),
      .m_axis_tdata(m_axis_tx_tdata),
      .m_axis_tlast(m_axis_tx_tlast),
      .m_axis_tvalid(tx_valid),
      .m_axis_tready(m_axis_tx_tready)
  );

  // Receive.
  wire [LANES*16*((RX_WIDTH+7)/8)-1:0] rx;
  wire [LANES*32*((CORR_OUT_WIDTH+7)/8)-1:0] correlations;
  wire rx_valid, correlations_valid, config_valid, config_ready, found, stamp_valid, result_valid;
  wire [31:0] found_index, stamp;
  reg [LANES*16*((IN_WIDTH+7)/8)-1:0] incoming;
  reg received, trigger_valid;
  reg [31:0] trigger_index;

  always @(posedge clk) {received, incoming} <= {s_axis_rx_tvalid && running, s_axis_rx_tdata};

  generate
    if (ROTATE != 0 && (ROTATE != 1 || SAMPLES_PER_CHIP != 1)) begin : bad_rotate
      golay_error_ROTATE_must_be_0_or_1_with_one_sample_a_chip error ();
    end

    if (ROTATE != 0) begin : rotated
      golay_rotate #(
          .LANES(LANES),
          .IN_WIDTH(IN_WIDTH),
          .BACKPRESSURE(0)
      ) rotator (
          .clk(clk),
          .rst(idle[2]),
          .turns(rx_turns),
          .s_axis_tdata(incoming),
          .s_axis_tuser(1'b0),
          .s_axis_tlast(1'b0),
          .s_axis_tvalid(received),
          .s_axis_tready(),
          .m_axis_tdata(rx),
          .m_axis_tlast(),
          .m_axis_tvalid(rx_valid),
          .m_axis_tready(1'b1)
      );
    end else begin : plain
      assign rx = incoming;
      assign rx_valid = received;
    end
  endgenerate

  golay_corr #(
      .N(N),
      .LANES(LANES),
      .IN_WIDTH(RX_WIDTH),
      .OUT_WIDTH(CORR_OUT_WIDTH),
      .COEF_WIDTH(CORR_COEF_WIDTH),
      .SAMPLES_PER_CHIP(SAMPLES_PER_CHIP),
      .BACKPRESSURE(0),
      .RUNTIME_DELAYS(CORR_RUNTIME_DELAYS),
      .RUNTIME_WEIGHTS(CORR_RUNTIME_WEIGHTS),
      .P(CORR_P),
      .KIND(CORR_KIND),
      .WEIGHTS(CORR_WEIGHTS)
  ) correlator (
      .clk(clk),
      .rst(idle[2]),
      .s_axis_config_tdata(corr_config[CORR_BITS-1:0]),
      .s_axis_config_tvalid(config_valid),
      .s_axis_config_tready(config_ready),
      .s_axis_tdata(rx),
      .s_axis_tlast(1'b0),
      .s_axis_tvalid(rx_valid),
      .s_axis_tready(),
      .m_axis_tdata(correlations),
      .m_axis_tlast(),
      .m_axis_tuser(),
      .m_axis_tvalid(correlations_valid),
      .m_axis_tready(1'b1),
      .error(corr_error)
  );
  // verilator lint_on PINCONNECTEMPTY

  golay_detect #(
      .LANES(LANES),
      .IN_WIDTH(CORR_OUT_WIDTH),
      .MAX_SPAN_LOG2(MAX_SPAN_LOG2)
  ) detector (
      .clk(clk),
      .rst(idle[3]),
      .enable(listen),
      .use_b(blocks[0]),
      .threshold(threshold),
      .span_log2(span_log2),
      .holdoff(holdoff),
      .s_axis_tdata(correlations),
      .s_axis_tvalid(correlations_valid),
      .found_valid(found),
      .found_index(found_index),
      .error(detect_error)
  );

  golay_accum #(
      .LANES(LANES),
      .IN_WIDTH(CORR_OUT_WIDTH),
      .OUT_WIDTH(OUT_WIDTH),
      .MAX_TAPS(MAX_TAPS),
      .MAX_BLOCKS(MAX_BLOCKS),
      .HISTORY(HISTORY)
  ) accumulator (
      .clk(clk),
      .rst(idle[4]),
      .blocks(blocks[2*MAX_BLOCKS-1:0]),
      .block_count(block_count),
      .repeats(repeats),
      .period(period),
      .taps(taps),
      .lead(lead),
      .s_axis_tdata(correlations),
      .s_axis_tvalid(correlations_valid),
      .trigger_valid(trigger_valid),
      .trigger_index(trigger_index),
      .m_axis_tdata(m_axis_tdata),
      .m_axis_tuser(m_axis_tuser[33:0]),
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tvalid(result_valid),
      .m_axis_tready(m_axis_tready),
      .busy(measuring),
      .dropped(lost),
      .error(accum_error)
  );

  // Control. The cores' resets lag, so `running` is what silences their outputs.
  assign m_axis_tx_tvalid = tx_valid && running;
  assign m_axis_tvalid = result_valid && running;

  wire tx_taken = m_axis_tx_tvalid && m_axis_tx_tready;
  wire delivered = m_axis_tvalid && m_axis_tready && m_axis_tlast;
  reg mid_burst, mid_result, gen_failed, spoiled, fault;
  wire offered = m_axis_tvalid && !mid_result;
  assign m_axis_tuser[34] = spoiled;

  golay_sounder_control #(
      .LANES(LANES),
      .CONFIGURE(CORR_RUNTIME_DELAYS | CORR_RUNTIME_WEIGHTS)
  ) control (
      .clk(clk),
      .rst(rst),
      .start(start),
      .stop(stop),
      .fault(fault),
      .sending(play || transmitting || result_valid || mid_result),
      .stopped(stopped),
      .judging(judging),
      .running(running),
      .stopping(stopping),
      .config_valid(config_valid),
      .config_ready(config_ready),
      .received(received),
      .launched(tx_taken && !mid_burst),
      .lost(happened[3]),
      .delay(delay),
      .samples(samples),
      .dropped(dropped),
      .stamp_valid(stamp_valid),
      .stamp(stamp)
  );

  always @(posedge clk) begin
    play <= transmit && may_transmit;
    // A stop may last one clock, and a detection on that one would outlive the cores' reset.
    trigger_valid <= running && (listen ? found : stamp_valid);
    trigger_index <= listen ? found_index : stamp;
    fault <= corr_error || accum_error || detect_error;
    gen_failed <= gen_error;
    if (!result_valid && !mid_result) spoiled <= gen_failed && !listen;
    if (tx_taken) mid_burst <= !m_axis_tx_tlast;
    mid_result <= (mid_result || m_axis_tvalid) && !delivered;
    // The fields of EVENTS, from the highest.
    happened <= {
      judging && detect_error,
      judging && accum_error || play && sequencer_error,
      judging && corr_error || running && gen_error && !gen_failed,
      write_refused || start && !stopped || transmit && !may_transmit,
      offered && m_axis_tuser[34:32] != 0,
      running && lost,
      tx_taken && m_axis_tx_tlast,
      delivered,
      offered
    };
    if (rst) begin
      {play, mid_burst, mid_result} <= 3'd0;
      happened <= 9'd0;
    end
  end

endmodule

`default_nettype wire
