// Private to golay_sounder.
// Turns received samples into results: golay_rotate -> golay_corr -> golay_accum. The accumulator
// is triggered by golay_detect if `listen` is high, and otherwise by `stamp`.
//
// Input  Never stalls, and is discarded unless `running`.
// Reset  `idle` resets the cores a clock later.

`default_nettype none

module golay_sounder_receive #(
    parameter integer N = 1,
    parameter integer LANES = 1,
    parameter integer IN_WIDTH = 12,
    parameter integer OUT_WIDTH = 32,
    parameter integer SAMPLES_PER_CHIP = 1,
    parameter integer ROTATE = 0,
    parameter integer REAL = 0,
    parameter integer LISTEN = 1,
    parameter integer MSB_ALIGNED = 0,
    parameter integer MAX_TAPS = 128,
    parameter integer MAX_BLOCKS = 32,
    parameter integer HISTORY = 512,
    parameter integer MAX_SPAN_LOG2 = 3,
    parameter integer CORR_OUT_WIDTH = 20,
    parameter integer CORR_COEF_WIDTH = 2,
    parameter integer CORR_RUNTIME_DELAYS = 0,
    parameter integer CORR_RUNTIME_WEIGHTS = 1,
    parameter integer CORR_RAM_DEPTH = 16,
    parameter integer CORR_BLOCK_DEPTH = 512,
    parameter [8*N-1:0] CORR_P = 'h01,
    parameter [4*(N+1)-1:0] CORR_KIND = 0,
    parameter [4*CORR_COEF_WIDTH*(N+1)-1:0] CORR_WEIGHTS = 'h1111
) (
    input wire clk,
    input wire idle,
    input wire running,

    input wire [8*(N+(CORR_COEF_WIDTH*(N+1)+1)/2)-1:0] corr_config,
    input wire config_valid,
    output wire config_ready,

    input wire [2*MAX_BLOCKS-1:0] blocks,
    input wire [15:0] block_count,
    input wire [15:0] repeats,
    input wire [19:0] period,
    input wire [15:0] taps,
    input wire [15:0] lead,
    input wire listen,

    // Padding bits are ignored, and so are the settings of options that are off.
    // verilator lint_off UNUSEDSIGNAL
    input wire [ 1:0] turns,
    input wire [ 7:0] threshold,
    input wire [ 3:0] span_log2,
    input wire [23:0] holdoff,

    input wire [LANES*(2-REAL)*8*(MSB_ALIGNED != 0 ? 2 : (IN_WIDTH+7)/8)-1:0] s_axis_tdata,
    // verilator lint_on UNUSEDSIGNAL
    input wire s_axis_tvalid,
    output reg received,  // a beat came in on the clock before

    input wire stamp_valid,
    input wire [31:0] stamp,

    output wire [LANES*16*((OUT_WIDTH+7)/8)-1:0] m_axis_tdata,
    output wire [33:0] m_axis_tuser,
    output wire m_axis_tlast,
    output wire m_axis_tvalid,
    input wire m_axis_tready,

    output wire measuring,
    output wire lost,
    output wire corr_error,
    output wire accum_error,
    output wire detect_error
);

  localparam integer VALUES = LANES * (2 - REAL);  // in a beat
  localparam integer IN_FIELD = 8 * ((IN_WIDTH + 7) / 8);
  localparam integer RX_WIDTH = IN_WIDTH + ROTATE;

  // Each core has its own copy of the reset: one register could not reach them all at speed.
  wire correlator_rst, accumulator_rst;
  golay_pipe #(
      .WIDTH(2),
      .KEEP (1)
  ) resets (
      .clk(clk),
      .clear(1'b0),
      .in({2{idle}}),
      .out({correlator_rst, accumulator_rst})
  );

  wire [VALUES*IN_FIELD-1:0] aligned;
  reg [VALUES*IN_FIELD-1:0] incoming;
  wire [VALUES*8*((RX_WIDTH+7)/8)-1:0] rx;
  wire [LANES*32*((CORR_OUT_WIDTH+7)/8)-1:0] correlations;
  wire rx_valid, correlations_valid;

  always @(posedge clk) {received, incoming} <= {s_axis_tvalid && running, aligned};

  // These cores neither stall nor carry frames here.
  // verilator lint_off PINCONNECTEMPTY
  genvar k;
  generate
    if (MSB_ALIGNED != 0) begin : top_bits
      for (k = 0; k < VALUES; k = k + 1) begin : value
        wire [IN_FIELD-1:0] top = s_axis_tdata[16*k+15-:IN_FIELD];
        assign aligned[k*IN_FIELD+:IN_FIELD] = top >> (IN_FIELD - IN_WIDTH);
      end
    end else begin : low_bits
      assign aligned = s_axis_tdata;
    end

    if (ROTATE != 0) begin : rotated
      golay_rotate #(
          .LANES(LANES),
          .IN_WIDTH(IN_WIDTH),
          .BACKPRESSURE(0)
      ) rotator (
          .clk(clk),
          .rst(correlator_rst),
          .turns(turns),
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
      .REAL(REAL),
      .SAMPLES_PER_CHIP(SAMPLES_PER_CHIP),
      .BACKPRESSURE(0),
      .RUNTIME_DELAYS(CORR_RUNTIME_DELAYS),
      .RUNTIME_WEIGHTS(CORR_RUNTIME_WEIGHTS),
      .RAM_DEPTH(CORR_RAM_DEPTH),
      .BLOCK_DEPTH(CORR_BLOCK_DEPTH),
      .P(CORR_P),
      .KIND(CORR_KIND),
      .WEIGHTS(CORR_WEIGHTS)
  ) correlator (
      .clk(clk),
      .rst(correlator_rst),
      .s_axis_config_tdata(corr_config),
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

  wire found;
  wire [31:0] found_index;

  generate
    if (LISTEN != 0) begin : listening
      wire detector_rst;
      golay_pipe #(
          .KEEP(1)
      ) reset (
          .clk(clk),
          .clear(1'b0),
          .in(idle),
          .out(detector_rst)
      );

      golay_detect #(
          .LANES(LANES),
          .IN_WIDTH(CORR_OUT_WIDTH),
          .MAX_SPAN_LOG2(MAX_SPAN_LOG2)
      ) detector (
          .clk(clk),
          .rst(detector_rst),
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
    end else begin : deaf
      assign {found, found_index} = 0;
      assign detect_error = listen;
    end
  endgenerate

  reg trigger_valid;
  reg [31:0] trigger_index;
  wire detected = LISTEN != 0 && listen;

  always @(posedge clk) begin
    // A stop may last one clock, and a detection on that one would outlive the cores' reset.
    trigger_valid <= running && (detected ? found : stamp_valid);
    trigger_index <= detected ? found_index : stamp;
  end

  golay_accum #(
      .LANES(LANES),
      .IN_WIDTH(CORR_OUT_WIDTH),
      .OUT_WIDTH(OUT_WIDTH),
      .MAX_TAPS(MAX_TAPS),
      .MAX_BLOCKS(MAX_BLOCKS),
      .HISTORY(HISTORY),
      .REAL(REAL != 0 && CORR_KIND == 0 ? 1 : 0)
  ) accumulator (
      .clk(clk),
      .rst(accumulator_rst),
      .blocks(blocks),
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
      .m_axis_tuser(m_axis_tuser),
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .busy(measuring),
      .dropped(lost),
      .error(accum_error)
  );

endmodule

`default_nettype wire
