// A channel sounder: plays a burst of Golay sequences, and turns what it receives into an impulse
// response, either after its own burst or after one that it detects.
//
//   registers -> golay_sequencer <-> golay_gen                  -> m_axis_tx
//   s_axis_rx -> golay_rotate -> golay_corr -> golay_accum      -> m_axis
//                                           -> golay_detect
//
// Registers  See golay_sounder.rdl. Settings cannot change while it runs.
// Transmit   GEN_OUT_WIDTH + 1 bits a part; tlast ends a burst. Between bursts tdata is zero.
// Receive    Never stalls. Samples count from the start command; earlier ones are discarded.
// Result     LANES taps a beat. tuser is {bad pair, late, overflow, time stamp}; the stamp is the
//            sample at which the first block's correlation peaks, and belongs to tap `lead`.
//            With a DMA_WIDTH, tuser is zero, and the stamp and the flags follow the taps in tdata.
// Triggers   A rising edge of trigger_in, on any clock, can start a burst. trigger_out is high from
//            the clock after a burst's first beat is taken until its last is.
// Cost       See docs/golay_sounder.md.

`default_nettype none

module golay_sounder #(
    parameter integer N = 7,  // the longest pair is 2^N chips
    parameter integer LANES = 1,  // samples a beat; a power of two up to 32
    parameter integer IN_WIDTH = 12,  // bits of a received I or Q
    parameter integer OUT_WIDTH = 32,  // bits of a tap's I or Q; more than CORR_OUT_WIDTH
    parameter integer SAMPLES_PER_CHIP = 1,  // samples for which each chip lasts
    parameter integer ROTATE = 0,  // 1: a rotator before the correlator
    parameter integer MAX_TAPS = 128,  // the longest window; a power of two
    parameter integer MAX_BLOCKS = 32,  // the most blocks in one repeat; a power of two
    parameter integer HISTORY = 512,  // golay_accum's
    parameter integer MAX_SPAN_LOG2 = 3,  // golay_detect's
    parameter integer GEN_QAM_STAGES = 0,  // golay_gen's QAM_STAGES
    parameter integer GEN_COEF_WIDTH = 2,  // golay_gen's COEF_WIDTH
    parameter integer GEN_OUT_WIDTH = 2,  // golay_gen's OUT_WIDTH
    // golay_corr's OUT_WIDTH, for IN_WIDTH + ROTATE bits in.
    parameter integer CORR_OUT_WIDTH = N > 7 && OUT_WIDTH > 13 + N ? 13 + N : 20,
    parameter integer CORR_COEF_WIDTH = 2,  // golay_corr's COEF_WIDTH
    parameter integer CORR_RUNTIME_DELAYS = 0,  // 1: the CORR registers set P
    parameter integer CORR_RUNTIME_WEIGHTS = 1,  // 1: the CORR registers set the weights
    parameter [8*N-1:0] CORR_P = default_p(N),  // golay_corr's P
    parameter [4*(N+1)-1:0] CORR_KIND = 0,  // golay_corr's KIND
    parameter [4*CORR_COEF_WIDTH*(N+1)-1:0] CORR_WEIGHTS = default_weights(N),  // its WEIGHTS
    parameter integer CORR_RAM_DEPTH = 16,  // golay_corr's RAM_DEPTH
    parameter integer CORR_BLOCK_DEPTH = 512,  // golay_corr's BLOCK_DEPTH
    parameter integer REAL = 0,  // 1: a received sample is I alone
    parameter integer LISTEN = 1,  // 0: no detector, so only its own bursts are measured
    parameter integer TRIGGERS = 0,  // 1: trigger_in, trigger_out and the INTERVAL register work
    parameter integer MSB_ALIGNED = 0,  // 1: both converters have their bits at the top of 16
    parameter integer DMA_WIDTH = 0,  // if above 0, the bits of m_axis_tdata: 8, 16, ... 1024
    // Unless 0, four bits for each sample of a chip: what I, then Q, is multiplied by (-1, 0 or 1).
    parameter [4*SAMPLES_PER_CHIP-1:0] CHIP_SHAPE = 0  // the two products add up to a real sample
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

    output wire [LANES*16*(MSB_ALIGNED != 0 ? 2 : (GEN_OUT_WIDTH+8)/8)-1:0] m_axis_tx_tdata,
    output wire                                                             m_axis_tx_tlast,
    output wire                                                             m_axis_tx_tvalid,
    input  wire                                                             m_axis_tx_tready,

    input wire [LANES*(2-REAL)*8*(MSB_ALIGNED != 0 ? 2 : (IN_WIDTH+7)/8)-1:0] s_axis_rx_tdata,
    input wire                                                                s_axis_rx_tvalid,

    output wire [(DMA_WIDTH > 0 ? DMA_WIDTH : LANES*16*((OUT_WIDTH+7)/8))-1:0] m_axis_tdata,
    output wire [                                                        34:0] m_axis_tuser,
    output wire                                                                m_axis_tlast,
    output wire                                                                m_axis_tvalid,
    input  wire                                                                m_axis_tready,

    output wire irq,

    // Unless DMA_WIDTH or TRIGGERS asks for them, these may be left unconnected.
    output wire [(DMA_WIDTH > 0 ? DMA_WIDTH/8 : LANES*2*((OUT_WIDTH+7)/8))-1:0] m_axis_tkeep,
    // verilator lint_off UNUSEDSIGNAL
    input wire trigger_in,
    // verilator lint_on UNUSEDSIGNAL
    output wire trigger_out
);

  // golay_corr's default pair.
  function [8*N-1:0] default_p(input integer stages);
    integer k;
    for (k = 1; k <= stages; k = k + 1) begin
      if (stages < 4 || k < 2 || k > 4) default_p[8*(k-1)+:8] = k[7:0];
      else default_p[8*(k-1)+:8] = k == 2 ? 8'd4 : k[7:0] - 8'd1;
    end
  endfunction

  function [4*CORR_COEF_WIDTH*(N+1)-1:0] default_weights(input integer stages);
    integer k;
    reg [CORR_COEF_WIDTH-1:0] zero, one, S;
    for (k = 0; k <= stages; k = k + 1) begin
      zero = 0;
      one = 1;
      S = k >= 1 && k <= 4 || k == 7 ? ~zero : one;
      default_weights[4*k*CORR_COEF_WIDTH+:4*CORR_COEF_WIDTH] = {zero, S, zero, one};
    end
  endfunction

  localparam integer P_WIDTH = $clog2(N + 1);
  localparam integer SLOT_BITS = GEN_QAM_STAGES * (P_WIDTH + 4 * GEN_COEF_WIDTH);
  localparam integer GEN_BITS = (15 + N * P_WIDTH + 4 * (N + 1) + SLOT_BITS) / 8 * 8;
  localparam integer WEIGHTS_BITS = 4 * CORR_COEF_WIDTH * (N + 1);
  localparam integer CORR_BITS = 8 * N + (WEIGHTS_BITS + 7) / 8 * 8;
  localparam integer BLOCK_WORDS = (MAX_BLOCKS + 15) / 16;
  localparam integer GEN_WORDS = (GEN_BITS + 31) / 32;
  localparam integer CORR_WORDS = (CORR_BITS + 31) / 32;
  localparam integer CORR_RUNTIME = CORR_RUNTIME_DELAYS | CORR_RUNTIME_WEIGHTS;
  localparam integer TAPS_BITS = LANES * 16 * ((OUT_WIDTH + 7) / 8);
  // The level times the largest symbol fits 16 bits.
  localparam integer SYMBOL_BITS = GEN_QAM_STAGES == 0 ? 1 : GEN_OUT_WIDTH;
  localparam integer LEVEL_BITS = MSB_ALIGNED != 0 ? 16 - SYMBOL_BITS : 0;

  generate
    if (ROTATE != 0 && (ROTATE != 1 || SAMPLES_PER_CHIP != 1)) begin : bad_rotate
      golay_error_ROTATE_must_be_0_or_1_with_one_sample_a_chip error ();
    end
    if (REAL != 0 && (REAL != 1 || ROTATE != 0)) begin : bad_real
      golay_error_REAL_must_be_0_or_1_with_no_ROTATE error ();
    end
    if (LISTEN != 0 && LISTEN != 1) begin : bad_listen
      golay_error_LISTEN_must_be_0_or_1 error ();
    end
    if (TRIGGERS != 0 && TRIGGERS != 1) begin : bad_triggers
      golay_error_TRIGGERS_must_be_0_or_1 error ();
    end
    if (MSB_ALIGNED != 0 && (MSB_ALIGNED != 1 || IN_WIDTH > 16 || LEVEL_BITS < 1)) begin : bad_msb
      golay_error_MSB_ALIGNED_must_be_0_or_1_with_samples_that_fit_16_bits error ();
    end
    if (DMA_WIDTH != 0 && (DMA_WIDTH < 8 || 1024 % DMA_WIDTH != 0)) begin : bad_dma
      golay_error_DMA_WIDTH_must_be_0_or_a_power_of_two_from_8_to_1024 error ();
    end
    if (DMA_WIDTH != 0 && OUT_WIDTH > 64) begin : too_wide_for_dma
      golay_error_OUT_WIDTH_must_be_at_most_64_with_a_DMA_WIDTH error ();
    end
    if (CHIP_SHAPE != 0 && (SAMPLES_PER_CHIP < 2 || SAMPLES_PER_CHIP > 256)) begin : bad_shape
      golay_error_CHIP_SHAPE_needs_2_to_256_samples_a_chip error ();
    end
    if (CHIP_SHAPE != 0 && GEN_QAM_STAGES != 0) begin : shaped_qam
      golay_error_CHIP_SHAPE_needs_a_generator_with_no_QAM_stage error ();
    end
  endgenerate

  // What the BUILD registers read: the number of this format, then the parameters.
  localparam integer BUILD_FORMAT = 1;
  localparam integer SHAPE_BITS = CHIP_SHAPE != 0 ? 4 * SAMPLES_PER_CHIP : 4;
  localparam integer LIST_BITS = 8 * N + 4 * (N + 1) + WEIGHTS_BITS + SHAPE_BITS;
  localparam integer LIST_WORDS = LIST_BITS / 32 + 1;
  localparam integer BUILD_WORDS = 23 + LIST_WORDS;
  // verilog_format: off
  localparam [32*BUILD_WORDS-1:0] BUILD_ROM = {
    {32 * LIST_WORDS - LIST_BITS{1'b0}},
    CHIP_SHAPE[SHAPE_BITS-1:0], CORR_WEIGHTS, CORR_KIND, CORR_P,
    DMA_WIDTH[31:0], MSB_ALIGNED[31:0], TRIGGERS[31:0], LISTEN[31:0], REAL[31:0],
    CORR_RUNTIME_WEIGHTS[31:0], CORR_RUNTIME_DELAYS[31:0], CORR_COEF_WIDTH[31:0],
    CORR_OUT_WIDTH[31:0], GEN_OUT_WIDTH[31:0], GEN_COEF_WIDTH[31:0], GEN_QAM_STAGES[31:0],
    MAX_SPAN_LOG2[31:0], HISTORY[31:0], MAX_BLOCKS[31:0], MAX_TAPS[31:0], ROTATE[31:0],
    SAMPLES_PER_CHIP[31:0], OUT_WIDTH[31:0], IN_WIDTH[31:0], LANES[31:0], N[31:0],
    BUILD_FORMAT[31:0]
  };
  // verilog_format: on

  // The settings. The last word of an array has spare bits, and an option that is off reads none.
  // verilator lint_off UNUSEDSIGNAL
  wire [32*BLOCK_WORDS-1:0] blocks;
  wire [32*GEN_WORDS-1:0] gen_command;
  wire [32*CORR_WORDS-1:0] corr_config;
  wire [31:0] interval;
  wire external;
  // verilator lint_on UNUSEDSIGNAL
  wire [1:0] tx_turns, rx_turns;
  wire [15:0] block_count, repeats, taps, lead;
  wire [19:0] gap, period;
  wire [23:0] delay, holdoff;
  wire [14:0] tx_level;
  wire [7:0] threshold;
  wire [3:0] span_log2;
  wire listen;

  wire start, stop, transmit, write_refused;
  wire stopped, checking, judging, running, stopping, transmitting, measuring;
  wire [31:0] samples, dropped;
  reg [8:0] happened;

  golay_sounder_registers #(
      .BLOCK_WORDS(BLOCK_WORDS),
      .GEN_WORDS(GEN_WORDS),
      .CORR_WORDS(CORR_WORDS),
      .LISTEN(LISTEN),
      .TRIGGERS(TRIGGERS),
      .STORE_CORR(CORR_RUNTIME | LISTEN),  // only the smallest builds drop an unused CORR
      .LEVEL_BITS(LEVEL_BITS),
      .BUILD_WORDS(BUILD_WORDS),
      .BUILD_ROM(BUILD_ROM)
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
      .external(external),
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
      .interval(interval),
      .tx_level(tx_level),
      .blocks(blocks),
      .gen(gen_command),
      .corr(corr_config)
  );

  // The cores are in reset while the sounder is stopped, but two clocks late. So it is `running`
  // that silences their outputs.
  reg idle;
  always @(posedge clk) idle <= stopped;

  // Transmit. A shot is a request for a burst that comes from a trigger, and not from a command.
  wire shot, received, gen_error, sequencer_error;
  reg play, mid_burst;
  wire may_transmit = running && !stopping && !transmitting && !play;
  wire tx_taken = m_axis_tx_tvalid && m_axis_tx_tready;

  generate
    if (TRIGGERS != 0) begin : triggered
      golay_sounder_shots #(
          .LANES(LANES)
      ) shots (
          .clk(clk),
          .running(running),
          .external(external),
          .interval(interval),
          .trigger_in(trigger_in),
          .received(received),
          .fire(shot)
      );
      assign trigger_out = mid_burst;
    end else begin : commanded
      assign {shot, trigger_out} = 2'd0;
    end
  endgenerate

  golay_sounder_transmit #(
      .N(N),
      .LANES(LANES),
      .SAMPLES_PER_CHIP(SAMPLES_PER_CHIP),
      .MAX_BLOCKS(MAX_BLOCKS),
      .GEN_QAM_STAGES(GEN_QAM_STAGES),
      .GEN_COEF_WIDTH(GEN_COEF_WIDTH),
      .GEN_OUT_WIDTH(GEN_OUT_WIDTH),
      .GEN_BITS(GEN_BITS),
      .CHIP_SHAPE(CHIP_SHAPE),
      .MSB_ALIGNED(MSB_ALIGNED),
      .LEVEL_BITS(LEVEL_BITS)
  ) transmitter (
      .clk(clk),
      .idle(idle),
      .running(running),
      .command(gen_command[GEN_BITS-1:0]),
      .level(tx_level),
      .blocks(blocks[2*MAX_BLOCKS-1:0]),
      .block_count(block_count),
      .repeats(repeats),
      .gap(gap),
      .turns(tx_turns),
      .start(play),
      .busy(transmitting),
      .gen_error(gen_error),
      .sequencer_error(sequencer_error),
      .m_axis_tdata(m_axis_tx_tdata),
      .m_axis_tlast(m_axis_tx_tlast),
      .m_axis_tvalid(m_axis_tx_tvalid),
      .m_axis_tready(m_axis_tx_tready)
  );

  always @(posedge clk) begin
    play <= (transmit || shot) && may_transmit;
    if (tx_taken) mid_burst <= !m_axis_tx_tlast;
    if (rst) {play, mid_burst} <= 2'd0;
  end

  // Receive.
  wire [TAPS_BITS-1:0] result;
  wire [33:0] result_user;
  wire [31:0] stamp;
  wire result_last, summed, result_ready, summing, config_valid, config_ready, stamp_valid;
  wire corr_error, accum_error, detect_error, lost;

  golay_sounder_receive #(
      .N(N),
      .LANES(LANES),
      .IN_WIDTH(IN_WIDTH),
      .OUT_WIDTH(OUT_WIDTH),
      .SAMPLES_PER_CHIP(SAMPLES_PER_CHIP),
      .ROTATE(ROTATE),
      .REAL(REAL),
      .LISTEN(LISTEN),
      .MSB_ALIGNED(MSB_ALIGNED),
      .MAX_TAPS(MAX_TAPS),
      .MAX_BLOCKS(MAX_BLOCKS),
      .HISTORY(HISTORY),
      .MAX_SPAN_LOG2(MAX_SPAN_LOG2),
      .CORR_OUT_WIDTH(CORR_OUT_WIDTH),
      .CORR_COEF_WIDTH(CORR_COEF_WIDTH),
      .CORR_RUNTIME_DELAYS(CORR_RUNTIME_DELAYS),
      .CORR_RUNTIME_WEIGHTS(CORR_RUNTIME_WEIGHTS),
      .CORR_RAM_DEPTH(CORR_RAM_DEPTH),
      .CORR_BLOCK_DEPTH(CORR_BLOCK_DEPTH),
      .CORR_P(CORR_P),
      .CORR_KIND(CORR_KIND),
      .CORR_WEIGHTS(CORR_WEIGHTS)
  ) receiver (
      .clk(clk),
      .idle(idle),
      .running(running),
      .corr_config(corr_config[CORR_BITS-1:0]),
      .config_valid(config_valid),
      .config_ready(config_ready),
      .blocks(blocks[2*MAX_BLOCKS-1:0]),
      .block_count(block_count),
      .repeats(repeats),
      .period(period),
      .taps(taps),
      .lead(lead),
      .listen(listen),
      .turns(rx_turns),
      .threshold(threshold),
      .span_log2(span_log2),
      .holdoff(holdoff),
      .s_axis_tdata(s_axis_rx_tdata),
      .s_axis_tvalid(s_axis_rx_tvalid),
      .received(received),
      .stamp_valid(stamp_valid),
      .stamp(stamp),
      .m_axis_tdata(result),
      .m_axis_tuser(result_user),
      .m_axis_tlast(result_last),
      .m_axis_tvalid(summed),
      .m_axis_tready(result_ready),
      .measuring(summing),
      .lost(lost),
      .corr_error(corr_error),
      .accum_error(accum_error),
      .detect_error(detect_error)
  );

  // The result. `mid_result` lasts from the clock after its first beat is on offer until its last
  // is taken. `spoiled` marks one whose burst came from an illegal GEN, and holds still meanwhile.
  reg mid_result, gen_failed, spoiled;
  wire result_valid = summed && running;
  wire [2:0] flags = {spoiled, result_user[33:32]};
  wire packing;  // the DMA port has a beat left to send

  always @(posedge clk) begin
    gen_failed <= gen_error;
    if (!summed && !mid_result) spoiled <= gen_failed && !listen;
    mid_result <= (mid_result || result_valid) && !(result_valid && result_ready && result_last);
    if (rst) mid_result <= 1'b0;
  end

  generate
    if (DMA_WIDTH > 0) begin : for_dma
      golay_dma #(
          .LANES(LANES),
          .WIDTH(OUT_WIDTH),
          .DMA_WIDTH(DMA_WIDTH)
      ) dma (
          .clk(clk),
          .rst(rst),
          .trailer({taps, "G", 5'd0, flags, result_user[31:0]}),
          .s_axis_tdata(result),
          .s_axis_tlast(result_last),
          .s_axis_tvalid(result_valid),
          .s_axis_tready(result_ready),
          .m_axis_tdata(m_axis_tdata),
          .m_axis_tkeep(m_axis_tkeep),
          .m_axis_tlast(m_axis_tlast),
          .m_axis_tvalid(m_axis_tvalid),
          .m_axis_tready(m_axis_tready)
      );
      assign m_axis_tuser = 35'd0;
      assign packing = m_axis_tvalid;
    end else begin : direct
      assign {m_axis_tdata, m_axis_tlast, m_axis_tvalid} = {result, result_last, result_valid};
      assign m_axis_tuser = {flags, result_user[31:0]};
      assign m_axis_tkeep = {TAPS_BITS / 8{1'b1}};
      assign result_ready = m_axis_tready;
      assign packing = 1'b0;
    end
  endgenerate

  assign measuring = summing || packing;

  // The events, by their names in the EVENTS register.
  wire ready = result_valid && !mid_result;
  wire delivered = m_axis_tvalid && m_axis_tready && m_axis_tlast;
  wire transmitted = tx_taken && m_axis_tx_tlast;
  wire burst_dropped = running && lost;
  wire damaged = ready && flags != 0;
  wire untimely_command = start && !stopped || transmit && !may_transmit;
  wire untimely_shot = running && shot && (transmitting || play);
  wire refused = write_refused || untimely_command || untimely_shot;
  wire bad_pair = judging && corr_error || running && gen_error && !gen_failed;
  wire bad_burst = judging && accum_error || play && sequencer_error;
  wire bad_detect = judging && detect_error;
  localparam integer DROPPED = 3;  // its bit of EVENTS

  reg fault;
  always @(posedge clk) begin
    fault <= corr_error || accum_error || detect_error;
    happened <= {
      bad_detect,
      bad_burst,
      bad_pair,
      refused,
      damaged,
      burst_dropped,
      transmitted,
      delivered,
      ready
    };
    if (rst) happened <= 9'd0;
  end

  golay_sounder_control #(
      .CONFIGURE(CORR_RUNTIME)
  ) control (
      .clk(clk),
      .rst(rst),
      .start(start),
      .stop(stop),
      .fault(fault),
      .sending(play || transmitting || summed || mid_result || packing),
      .stopped(stopped),
      .checking(checking),
      .running(running),
      .judging(judging),
      .stopping(stopping),
      .config_valid(config_valid),
      .config_ready(config_ready)
  );

  golay_sounder_counts #(
      .LANES(LANES)
  ) counts (
      .clk(clk),
      .clear(rst || checking),
      .received(received),
      .lost(happened[DROPPED]),
      .samples(samples),
      .dropped(dropped),
      .launched(tx_taken && !mid_burst),
      .delay(delay),
      .stamp_valid(stamp_valid),
      .stamp(stamp)
  );

endmodule

`default_nettype wire
