// Plays a burst: asks golay_gen for each block, signs it, and follows it with the gap.
//
// Settings  Hold them from 3 clocks before `start` until busy falls. Block k is blocks[2k+:2]:
//           bit 0 takes b, bit 1 negates. Illegal settings raise error, and `start` is then
//           ignored, as it is while busy.
// Requests  One for each block, with s in bit 0. Each is answered on s_axis by one sequence of
//           whole beats. They run ahead of the answers, so a burst has no idle clock.
// Output    Chip n is turned by n * `turns` quarter turns and held for SAMPLES_PER_CHIP samples.
//           It is one bit wider than the input. tlast ends the last gap.
// Latency   Two clocks from a chip to its first sample.

`default_nettype none

module golay_sequencer #(
    parameter integer LANES = 1,  // samples a beat; a power of two
    parameter integer IN_WIDTH = 2,  // golay_gen's OUT_WIDTH
    parameter integer MAX_BLOCKS = 32,  // the most blocks in a burst; 2 to 32768
    parameter integer SAMPLES_PER_CHIP = 1  // samples for which each chip is held; 1 or more
) (
    input wire clk,
    input wire rst,

    input wire [2*MAX_BLOCKS-1:0] blocks,
    input wire [            15:0] block_count,  // 1 to MAX_BLOCKS
    input wire [            15:0] repeats,      // 1 or more
    input wire [            19:0] gap,          // chips; a multiple of LANES
    input wire [             1:0] turns,

    input  wire start,
    output reg  busy,
    output reg  error,

    output wire [7:0] m_axis_request_tdata,
    output reg        m_axis_request_tvalid,
    input  wire       m_axis_request_tready,

    input  wire [LANES*16*((IN_WIDTH+7)/8)-1:0] s_axis_tdata,
    input  wire                                 s_axis_tlast,
    input  wire                                 s_axis_tvalid,
    output wire                                 s_axis_tready,

    output wire [LANES*16*((IN_WIDTH+8)/8)-1:0] m_axis_tdata,
    output wire                                 m_axis_tlast,
    output wire                                 m_axis_tvalid,
    input  wire                                 m_axis_tready
);

  localparam integer SHIFT = $clog2(LANES);
  localparam integer COUNT_WIDTH = $clog2(MAX_BLOCKS + 1);
  localparam integer SAMPLE = 16 * ((IN_WIDTH + 8) / 8);

  wire [MAX_BLOCKS-1:0] takes_b, negates;
  wire [19-SHIFT:0] gap_beats = gap[19:SHIFT];
  reg [3:0] faults;
  reg no_gap, short_gap;

  always @(posedge clk) begin
    faults <= {
      block_count == 0, block_count > MAX_BLOCKS[15:0], repeats == 0, gap % LANES[19:0] != 0
    };
    error <= faults != 0;
    no_gap <= gap_beats == 0;
    short_gap <= gap_beats == 1;
  end

  wire launch = start && !busy && !error;
  wire requested = m_axis_request_tvalid && m_axis_request_tready;
  wire [1:0] last_request, last_answer;
  wire negate, advance;

  reg in_gap, gap_ends;
  reg [19-SHIFT:0] gap_left;
  wire offered = in_gap || s_axis_tvalid;
  wire chips_end = s_axis_tvalid && s_axis_tlast;
  wire block_ends = gap_ends || chips_end && no_gap;
  assign s_axis_tready = advance && !in_gap;
  assign m_axis_request_tdata[7:1] = 7'd0;

  golay_sequencer_walk #(
      .MAX_BLOCKS(MAX_BLOCKS)
  ) requests (
      .clk(clk),
      .bits(takes_b),
      .block_count(block_count[COUNT_WIDTH-1:0]),
      .repeats(repeats),
      .load(!busy),
      .step(requested),
      .current(m_axis_request_tdata[0]),
      .last_block(last_request[0]),
      .last_repeat(last_request[1])
  );

  golay_sequencer_walk #(
      .MAX_BLOCKS(MAX_BLOCKS)
  ) answers (
      .clk(clk),
      .bits(negates),
      .block_count(block_count[COUNT_WIDTH-1:0]),
      .repeats(repeats),
      .load(!busy),
      .step(advance && block_ends),
      .current(negate),
      .last_block(last_answer[0]),
      .last_repeat(last_answer[1])
  );

  always @(posedge clk) begin
    if (advance) begin
      in_gap   <= in_gap ? !gap_ends : chips_end && !no_gap;
      gap_left <= in_gap ? gap_left - 1'b1 : gap_beats;
      gap_ends <= in_gap ? gap_left == 2 : chips_end && short_gap;
    end
    m_axis_request_tvalid <= launch || m_axis_request_tvalid && !(requested && &last_request);
    if (m_axis_tvalid && m_axis_tready && m_axis_tlast) busy <= 1'b0;
    if (launch) busy <= 1'b1;
    if (rst) begin
      busy <= 1'b0;
      m_axis_request_tvalid <= 1'b0;
      in_gap <= 1'b0;
      gap_ends <= 1'b0;
    end
  end

  wire [LANES*SAMPLE-1:0] chips;
  wire chips_last, hold_ends;

  golay_rotate #(
      .LANES(LANES),
      .IN_WIDTH(IN_WIDTH)
  ) rotator (
      .clk(clk),
      .rst(rst),
      .turns(turns),
      .s_axis_tdata(in_gap ? {LANES * 16 * ((IN_WIDTH + 7) / 8) {1'b0}} : s_axis_tdata),
      .s_axis_tuser(negate),
      .s_axis_tlast(block_ends && &last_answer),
      .s_axis_tvalid(offered),
      .s_axis_tready(advance),
      .m_axis_tdata(chips),
      .m_axis_tlast(chips_last),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready && hold_ends)
  );

  assign m_axis_tlast = chips_last && hold_ends;

  genvar k;
  generate
    if (MAX_BLOCKS < 2 || MAX_BLOCKS > 32768) begin : bad_blocks
      golay_error_MAX_BLOCKS_must_be_2_to_32768 error ();
    end
    if (SAMPLES_PER_CHIP < 1) begin : bad_hold
      golay_error_SAMPLES_PER_CHIP_must_be_at_least_1 error ();
    end

    for (k = 0; k < MAX_BLOCKS; k = k + 1) begin : block
      assign {negates[k], takes_b[k]} = blocks[2*k+:2];
    end

    if (SAMPLES_PER_CHIP > 1) begin : held
      // A beat of chips makes SAMPLES_PER_CHIP beats of samples.
      localparam integer BITS = $clog2(SAMPLES_PER_CHIP);
      localparam integer LAST = SAMPLES_PER_CHIP - 1;
      reg  [                         BITS-1:0] beat;
      wire [SAMPLES_PER_CHIP*LANES*SAMPLE-1:0] samples;
      for (k = 0; k < LANES; k = k + 1) begin : chip
        assign samples[k*SAMPLES_PER_CHIP*SAMPLE+:SAMPLES_PER_CHIP*SAMPLE] = {
          SAMPLES_PER_CHIP{chips[k*SAMPLE+:SAMPLE]}
        };
      end
      assign m_axis_tdata = LANES == 1 ? chips : samples[beat*LANES*SAMPLE+:LANES*SAMPLE];
      assign hold_ends = beat == LAST[BITS-1:0];
      always @(posedge clk) begin
        if (m_axis_tvalid && m_axis_tready) beat <= hold_ends ? {BITS{1'b0}} : beat + 1'b1;
        if (rst) beat <= {BITS{1'b0}};
      end
    end else begin : direct
      assign m_axis_tdata = chips;
      assign hold_ends = 1'b1;
    end
  endgenerate

endmodule

`default_nettype wire
