// Sums golay_corr's outputs over the blocks of a burst into an impulse response.
//
//   tap[t] = sum over blocks k of sign(k) * R(k)[trigger_index - lead + k * period + t]
//
// R(k) is Ra or Rb. Indices count input samples from reset, modulo 2^32; samples before the
// first read as zero. The trigger may name a sample still to come, or one in the last HISTORY.
//
// Settings  Hold them from a trigger until busy falls. Block k is blocks[2k+:2]:
//           bit 0 takes Rb, bit 1 negates. taps is a multiple of LANES, from 4 * LANES to MAX_TAPS.
//           Illegal settings raise error, and triggers are then dropped.
// Input     Never stalls.
// Trigger   One may wait while the one before is summed or read out. dropped pulses for a trigger
//           that finds that place taken, or whose window has left the history when its turn comes.
// Output    LANES taps a beat, at most a beat every third clock, tlast on the last.
//           tuser is {late, overflow, trigger_index}, the same on every beat. overflow: a sum
//           wrapped. late: part of a window had left the history.
// Cost      HISTORY words of 4 * IN_WIDTH bits, MAX_TAPS of 2 * OUT_WIDTH, two adders a lane.
//           REAL halves each.

`default_nettype none

module golay_accum #(
    parameter integer LANES      = 1,    // samples a beat; a power of two
    parameter integer IN_WIDTH   = 20,   // golay_corr's OUT_WIDTH
    parameter integer OUT_WIDTH  = 32,   // more than IN_WIDTH
    parameter integer MAX_TAPS   = 128,  // a power of two, 4 * LANES to 32768
    parameter integer MAX_BLOCKS = 32,   // a power of two, 2 to 32768
    parameter integer HISTORY    = 512,  // samples; a power of two, 16 * LANES to 2^19
    parameter integer REAL       = 0     // 1: every Q is taken as zero, and none is stored
) (
    input wire clk,
    input wire rst,

    input wire [2*MAX_BLOCKS-1:0] blocks,
    input wire [            15:0] block_count,  // 1 to MAX_BLOCKS
    input wire [            15:0] repeats,      // 1 or more
    input wire [            19:0] period,       // samples from block to block, 1 or more
    input wire [            15:0] taps,
    input wire [            15:0] lead,         // taps before the trigger

    input wire [LANES*32*((IN_WIDTH+7)/8)-1:0] s_axis_tdata,
    input wire                                 s_axis_tvalid,

    input wire        trigger_valid,
    input wire [31:0] trigger_index,  // where the first block's correlation peaks

    output wire [LANES*16*((OUT_WIDTH+7)/8)-1:0] m_axis_tdata,
    output wire [                          33:0] m_axis_tuser,
    output reg                                   m_axis_tlast,
    output reg                                   m_axis_tvalid,
    input  wire                                  m_axis_tready,

    output wire busy,
    output reg  dropped,
    output reg  error
);

  localparam integer OUT_FIELD = 8 * ((OUT_WIDTH + 7) / 8);
  localparam integer LANE_BITS = $clog2(LANES);
  localparam integer BEAT_BITS = $clog2(MAX_TAPS / LANES);
  localparam integer BLOCK_BITS = $clog2(MAX_BLOCKS);
  localparam integer HISTORY_BITS = $clog2(HISTORY);
  localparam integer STEPS = LANES > 1 ? LANE_BITS : 1;
  localparam integer LANE_MASK = LANES - 1;
  localparam integer PARTS = 2 - REAL;
  // How far behind the input a read may be. The counts lag the input, the read comes later still,
  // and one row of the history is always being filled.
  localparam integer REACH = HISTORY - 7 * LANES;

  // The stages of a read, in clocks after the schedule gives it.
  localparam integer CODED = 1;  // its block's code has been picked
  localparam integer CHOOSE = 3;  // the history chooses Ra or Rb
  localparam integer FETCH = 3 + STEPS;  // it inverts a negated term, and the old sum is asked for
  localparam integer ADD = FETCH + 2;  // the term meets the old sum
  localparam integer CHECK = ADD + 2;  // a sum that wrapped is seen
  localparam integer DONE = CHECK + 1;  // after the last read, the result may go out

  generate
    if (LANES < 1 || LANES != 1 << LANE_BITS) begin : bad_lanes
      golay_error_LANES_must_be_a_power_of_two stop ();
    end
    if (IN_WIDTH < 2 || OUT_WIDTH <= IN_WIDTH) begin : bad_width
      golay_error_OUT_WIDTH_must_exceed_an_IN_WIDTH_of_2_or_more stop ();
    end
    if (MAX_TAPS < 4 * LANES || MAX_TAPS > 32768 || MAX_TAPS != LANES << BEAT_BITS) begin : bad_taps
      golay_error_MAX_TAPS_must_be_a_power_of_two_from_4_LANES_to_32768 stop ();
    end
    if (MAX_BLOCKS < 2 || MAX_BLOCKS > 32768 || MAX_BLOCKS != 1 << BLOCK_BITS) begin : bad_blocks
      golay_error_MAX_BLOCKS_must_be_a_power_of_two_from_2_to_32768 stop ();
    end
    if (HISTORY < 16 * LANES || HISTORY_BITS > 19 || HISTORY != 1 << HISTORY_BITS) begin : bad_ring
      golay_error_HISTORY_must_be_a_power_of_two_from_16_LANES_to_524288 stop ();
    end
    if (REAL != 0 && REAL != 1) begin : bad_real
      golay_error_REAL_must_be_0_or_1 stop ();
    end
  endgenerate

  reg [3:0] illegal;
  reg [BEAT_BITS-1:0] penultimate_beat;

  always @(posedge clk) begin
    illegal[0] <= block_count == 0 || block_count > MAX_BLOCKS[15:0];
    illegal[1] <= repeats == 0 || period == 0;
    illegal[2] <= (taps & LANE_MASK[15:0]) != 0 || taps >> LANE_BITS + 2 == 0;
    illegal[3] <= taps > MAX_TAPS[15:0];
    error <= |illegal;
    penultimate_beat <= taps[LANE_BITS+:BEAT_BITS] - {{(BEAT_BITS - 2) {1'b0}}, 2'd2};
  end

  // Which samples to read, and when.
  wire waiting, active, lost, launch, read, first_block, last_read, late;
  // verilator lint_off UNUSEDSIGNAL
  wire [31:0] start, distance;  // a trigger that is launched needs only their low bits
  // verilator lint_on UNUSEDSIGNAL
  wire [HISTORY_BITS-1:0] position;
  wire [BEAT_BITS-1:0] beat;
  wire [BLOCK_BITS-1:0] block;
  wire taken = m_axis_tvalid && m_axis_tready;
  reg arrived;

  assign busy = waiting || active;
  always @(posedge clk) begin
    arrived <= s_axis_tvalid;
    dropped <= lost && !rst;
    if (rst) arrived <= 1'b0;
  end

  golay_accum_trigger #(
      .LANES  (LANES),
      .HISTORY(HISTORY),
      .REACH  (REACH)
  ) trigger (
      .clk(clk),
      .rst(rst),
      .lead(lead),
      .refuse(error),
      .arrived(arrived),
      .trigger_valid(trigger_valid),
      .trigger_index(trigger_index),
      .finished(taken && m_axis_tlast),
      .waiting(waiting),
      .active(active),
      .lost(lost),
      .index(m_axis_tuser[31:0]),
      .launch(launch),
      .start(start),
      .distance(distance)
  );

  golay_accum_schedule #(
      .LANES(LANES),
      .BEAT_BITS(BEAT_BITS),
      .BLOCK_BITS(BLOCK_BITS),
      .HISTORY(HISTORY),
      .REACH(REACH)
  ) schedule (
      .clk(clk),
      .rst(rst),
      .block_count(block_count[BLOCK_BITS-1:0]),
      .repeats(repeats),
      .period(period),
      .taps(taps),
      .penultimate_beat(penultimate_beat),
      .arrived(arrived),
      .launch(launch),
      .active(active),
      .start(start[HISTORY_BITS-1:0]),
      .distance(distance[21:0]),
      .read(read),
      .position(position),
      .beat(beat),
      .block(block),
      .first_block(first_block),
      .last_read(last_read),
      .late(late)
  );

  // The block's code is picked in two steps: its group of four, then one of those.
  reg [7:0] group;
  reg [1:0] member;
  wire [15:0] number = {{16 - BLOCK_BITS{1'b0}}, block};
  // verilator lint_off UNUSEDSIGNAL
  wire [2*MAX_BLOCKS+7:0] from_group = {8'd0, blocks} >> {number[15:2], 3'd0};
  // verilator lint_on UNUSEDSIGNAL
  always @(posedge clk) {group, member} <= {from_group[7:0], number[1:0]};

  // The tags of a read, each delayed to the stage that uses it.
  // verilator lint_off UNUSEDSIGNAL
  wire [CHECK:ADD] reading;
  wire [ADD:FETCH] negating;
  // verilator lint_on UNUSEDSIGNAL
  wire taking_b, opening, done;
  wire [BEAT_BITS-1:0] coming_beat, store_beat;
  reg [BEAT_BITS-1:0] fetch_beat;

  golay_pipe #(
      .DEPTH(CHOOSE - CODED)
  ) b_tag (
      .clk(clk),
      .clear(1'b0),
      .in(group[{member, 1'b0}]),
      .out(taking_b)
  );
  golay_pipe #(
      .DEPTH(ADD - CODED),
      .FROM (FETCH - CODED)
  ) sign_tag (
      .clk(clk),
      .clear(1'b0),
      .in(group[{member, 1'b1}]),
      .out(negating)
  );
  golay_pipe #(
      .DEPTH(FETCH)
  ) first_tag (
      .clk(clk),
      .clear(1'b0),
      .in(first_block && read),
      .out(opening)
  );
  golay_pipe #(
      .DEPTH(CHECK),
      .FROM (ADD)
  ) read_tag (
      .clk(clk),
      .clear(rst),
      .in(read),
      .out(reading)
  );
  golay_pipe #(
      .DEPTH(DONE)
  ) last_tag (
      .clk(clk),
      .clear(rst),
      .in(last_read),
      .out(done)
  );
  golay_pipe #(
      .WIDTH(BEAT_BITS),
      .DEPTH(FETCH - 1)
  ) to_fetch (
      .clk(clk),
      .clear(1'b0),
      .in(beat),
      .out(coming_beat)
  );
  golay_pipe #(
      .WIDTH(BEAT_BITS),
      .DEPTH(ADD - FETCH)
  ) to_store (
      .clk(clk),
      .clear(1'b0),
      .in(fetch_beat),
      .out(store_beat)
  );

  wire [LANES*PARTS*IN_WIDTH-1:0] terms;

  golay_accum_history #(
      .LANES  (LANES),
      .PARTS  (PARTS),
      .WIDTH  (IN_WIDTH),
      .HISTORY(HISTORY),
      .STEPS  (STEPS)
  ) history (
      .clk(clk),
      .rst(rst),
      .write(s_axis_tvalid),
      .samples(s_axis_tdata),
      .position(position),
      .take_b(taking_b),
      .invert(negating[FETCH]),
      .terms(terms)
  );

  // The sums. The RAMs' read registers are also the output register.
  wire [2*LANES-1:0] wrapped;

  genvar k;
  generate
    for (k = 0; k < 2 * LANES; k = k + 1) begin : part
      wire [OUT_WIDTH-1:0] stored;
      if (k % 2 < PARTS) begin : summed
        golay_accum_sums #(
            .IN_WIDTH(IN_WIDTH),
            .OUT_WIDTH(OUT_WIDTH),
            .ADDRESS_WIDTH(BEAT_BITS)
        ) sums (
            .clk(clk),
            .read_address(fetch_beat),
            .first(opening),
            .stored(stored),
            .term(terms[(k*PARTS/2)*IN_WIDTH+:IN_WIDTH]),
            .negated(negating[ADD]),
            .write(reading[ADD]),
            .write_address(store_beat),
            .wrapped(wrapped[k])
        );
      end else begin : zero
        assign {wrapped[k], stored} = 0;
      end
      assign m_axis_tdata[k*OUT_FIELD+:OUT_FIELD] = {
        {(OUT_FIELD - OUT_WIDTH + 1) {stored[OUT_WIDTH-1]}}, stored[OUT_WIDTH-2:0]
      };
    end
  endgenerate

  // Reading out. Each beat is asked of the RAMs when the one before is taken, and takes two clocks.
  reg sending, any_wrapped, overflow;
  wire answered;
  golay_pipe #(
      .DEPTH(2)
  ) read_out (
      .clk(clk),
      .clear(rst),
      .in(taken ? !m_axis_tlast : done),
      .out(answered)
  );

  assign m_axis_tuser[33:32] = {late, overflow};

  always @(posedge clk) begin
    any_wrapped <= reading[CHECK] && |wrapped;
    if (any_wrapped) overflow <= 1'b1;
    // The schedule's beat is back at 0 by the time that sending starts.
    if (!sending) fetch_beat <= coming_beat;
    if (done) sending <= 1'b1;
    if (answered) m_axis_tvalid <= 1'b1;
    if (taken) begin
      m_axis_tvalid <= 1'b0;
      m_axis_tlast <= fetch_beat == penultimate_beat;
      fetch_beat <= fetch_beat + 1'b1;
    end
    if (!active) begin
      sending <= 1'b0;
      overflow <= 1'b0;
      m_axis_tlast <= 1'b0;
    end
    if (rst) m_axis_tvalid <= 1'b0;
  end

endmodule

`default_nettype wire
