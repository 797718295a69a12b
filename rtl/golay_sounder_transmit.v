// Private to golay_sounder.
// Plays a burst on each `start`: golay_sequencer <-> golay_gen, then golay_sounder_dac if needed.
//
// Output  tdata is zero whenever tvalid is low, as some converters play it regardless. While tready
//         stays high, a burst has no idle clock.
// Reset   `idle` resets the cores a clock later. Until then, a low `running` silences the output.

`default_nettype none

module golay_sounder_transmit #(
    parameter integer N = 7,
    parameter integer LANES = 1,
    parameter integer SAMPLES_PER_CHIP = 1,
    parameter integer MAX_BLOCKS = 32,
    parameter integer GEN_QAM_STAGES = 0,
    parameter integer GEN_COEF_WIDTH = 2,
    parameter integer GEN_OUT_WIDTH = 2,
    parameter integer GEN_BITS = 64,
    parameter [4*SAMPLES_PER_CHIP-1:0] CHIP_SHAPE = 0,
    parameter integer MSB_ALIGNED = 0,
    parameter integer LEVEL_BITS = 15
) (
    input wire clk,
    input wire idle,
    input wire running,

    // verilator lint_off UNUSEDSIGNAL
    input wire [GEN_BITS-1:0] command,  // bit 0 is s, which the sequencer supplies
    input wire [14:0] level,  // only with MSB_ALIGNED
    // verilator lint_on UNUSEDSIGNAL
    input wire [2*MAX_BLOCKS-1:0] blocks,
    input wire [15:0] block_count,
    input wire [15:0] repeats,
    input wire [19:0] gap,
    input wire [1:0] turns,

    input  wire start,
    output wire busy,
    output wire gen_error,
    output wire sequencer_error,

    output wire [LANES*16*(MSB_ALIGNED != 0 ? 2 : (GEN_OUT_WIDTH+8)/8)-1:0] m_axis_tdata,
    output wire m_axis_tlast,
    output wire m_axis_tvalid,
    input wire m_axis_tready
);

  localparam integer CHIPS_BITS = LANES * 16 * ((GEN_OUT_WIDTH + 7) / 8);
  localparam integer HELD_BITS = LANES * 16 * ((GEN_OUT_WIDTH + 8) / 8);
  localparam integer OUT_BITS = MSB_ALIGNED != 0 ? LANES * 32 : HELD_BITS;

  // Each core has its own copy of the reset: one register could not reach them all at speed.
  wire generator_rst, sequencer_rst;
  golay_pipe #(
      .WIDTH(2),
      .KEEP (1)
  ) resets (
      .clk(clk),
      .clear(1'b0),
      .in({2{idle}}),
      .out({generator_rst, sequencer_rst})
  );

  // verilator lint_off UNUSEDSIGNAL
  wire [7:0] request;
  // verilator lint_on UNUSEDSIGNAL
  wire [CHIPS_BITS-1:0] made, chips;
  wire [HELD_BITS-1:0] held;
  wire request_valid, request_ready, playing;
  wire made_last, made_valid, made_ready;
  wire chips_last, chips_valid, chips_ready;
  wire held_last, held_valid, held_ready;

  // verilator lint_off PINCONNECTEMPTY
  golay_gen #(
      .N_MAX(N),
      .LANES(LANES),
      .QAM_STAGES(GEN_QAM_STAGES),
      .COEF_WIDTH(GEN_COEF_WIDTH),
      .OUT_WIDTH(GEN_OUT_WIDTH)
  ) generator (
      .clk(clk),
      .rst(generator_rst),
      .s_axis_tdata({command[GEN_BITS-1:1], request[0]}),
      .s_axis_tvalid(request_valid),
      .s_axis_tready(request_ready),
      .m_axis_tdata(made),
      .m_axis_tlast(made_last),
      .m_axis_tuser(),
      .m_axis_tvalid(made_valid),
      .m_axis_tready(made_ready),
      .error(gen_error)
  );
  // verilator lint_on PINCONNECTEMPTY

  // The generator's beat comes out of a RAM, too late in the clock to step the sequencer.
  golay_skid #(
      .WIDTH(CHIPS_BITS + 1)
  ) retime (
      .clk(clk),
      .rst(generator_rst),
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
      .rst(sequencer_rst),
      .blocks(blocks),
      .block_count(block_count),
      .repeats(repeats),
      .gap(gap),
      .turns(turns),
      .start(start),
      .busy(playing),
      .error(sequencer_error),
      .m_axis_request_tdata(request),
      .m_axis_request_tvalid(request_valid),
      .m_axis_request_tready(request_ready),
      .s_axis_tdata(chips),
      .s_axis_tlast(chips_last),
      .s_axis_tvalid(chips_valid),
      .s_axis_tready(chips_ready),
      .m_axis_tdata(held),
      .m_axis_tlast(held_last),
      .m_axis_tvalid(held_valid),
      .m_axis_tready(held_ready)
  );

  wire [OUT_BITS-1:0] samples;
  wire samples_valid;

  generate
    if (CHIP_SHAPE != 0 || MSB_ALIGNED != 0) begin : converted
      golay_sounder_dac #(
          .LANES(LANES),
          .WIDTH(GEN_OUT_WIDTH + 1),
          .UNITS(GEN_QAM_STAGES == 0 ? 1 : 0),
          .SAMPLES_PER_CHIP(SAMPLES_PER_CHIP),
          .CHIP_SHAPE(CHIP_SHAPE),
          .MSB_ALIGNED(MSB_ALIGNED),
          .LEVEL_BITS(LEVEL_BITS)
      ) dac (
          .clk(clk),
          .rst(sequencer_rst),
          .level(level),
          .s_axis_tdata(held),
          .s_axis_tlast(held_last),
          .s_axis_tvalid(held_valid),
          .s_axis_tready(held_ready),
          .m_axis_tdata(samples),
          .m_axis_tlast(m_axis_tlast),
          .m_axis_tvalid(samples_valid),
          .m_axis_tready(m_axis_tready)
      );
      assign busy = playing || samples_valid;
    end else begin : plain
      assign {samples, m_axis_tlast, samples_valid} = {held, held_last, held_valid};
      assign held_ready = m_axis_tready;
      assign busy = playing;
    end
  endgenerate

  assign m_axis_tvalid = samples_valid && running;
  assign m_axis_tdata  = m_axis_tvalid ? samples : 0;

endmodule

`default_nettype wire
