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

`default_nettype none

module golay_accum #(
    parameter integer LANES      = 1,
    parameter integer IN_WIDTH   = 20,   // golay_corr's OUT_WIDTH
    parameter integer OUT_WIDTH  = 32,   // more than IN_WIDTH
    parameter integer MAX_TAPS   = 128,  // a power of two, 4 * LANES to 32768
    parameter integer MAX_BLOCKS = 32,   // a power of two, 2 to 32768
    parameter integer HISTORY    = 512   // samples; a power of two, 16 * LANES to 2^19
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
  localparam integer FETCH = 5 + STEPS;  // clocks from a read to its terms
  localparam integer LANE_MASK = LANES - 1;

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
  wire read, first_block, last_read, late, waiting, lost;
  wire [HISTORY_BITS-1:0] position;
  wire [BEAT_BITS-1:0] beat;
  wire [BLOCK_BITS-1:0] block;
  wire active;
  wire finished = m_axis_tvalid && m_axis_tready && m_axis_tlast;

  golay_accum_schedule #(
      .LANES(LANES),
      .BEAT_BITS(BEAT_BITS),
      .BLOCK_BITS(BLOCK_BITS),
      .HISTORY(HISTORY)
  ) schedule (
      .clk(clk),
      .rst(rst),
      .block_count(block_count[BLOCK_BITS-1:0]),
      .repeats(repeats),
      .period(period),
      .taps(taps),
      .lead(lead),
      .penultimate_beat(penultimate_beat),
      .refuse(error),
      .arriving(s_axis_tvalid),
      .trigger_valid(trigger_valid),
      .trigger_index(trigger_index),
      .finished(finished),
      .waiting(waiting),
      .active(active),
      .lost(lost),
      .index(m_axis_tuser[31:0]),
      .late(late),
      .read(read),
      .position(position),
      .beat(beat),
      .block(block),
      .first_block(first_block),
      .last_read(last_read)
  );

  assign busy = waiting || active;
  always @(posedge clk) dropped <= lost && !rst;

  // Bit k of each of these belongs to the read of k + 1 clocks ago.
  reg [FETCH+1:0] reading;
  reg [FETCH+2:0] ending;
  reg [FETCH-1:1] negating;
  reg [FETCH-3:0] opening;
  reg [2:1] taking_b;
  // The block's code takes two clocks to pick: its group of four, then one of those.
  reg [7:0] group;
  reg [1:0] member;
  wire [15:0] number = {{16 - BLOCK_BITS{1'b0}}, block};
  // verilator lint_off UNUSEDSIGNAL
  wire [2*MAX_BLOCKS+7:0] from_group = {8'd0, blocks} >> {number[15:2], 3'd0};
  // verilator lint_on UNUSEDSIGNAL
  wire [LANES*2*IN_WIDTH-1:0] terms;

  always @(posedge clk) begin
    reading <= {reading[FETCH:0], read};
    ending <= {ending[FETCH+1:0], last_read};
    {group, member} <= {from_group[7:0], number[1:0]};
    negating <= {negating[FETCH-2:1], group[{member, 1'b1}]};
    taking_b <= {taking_b[1], group[{member, 1'b0}]};
    opening <= {opening[FETCH-4:0], first_block && read};
    if (rst) begin
      reading <= 0;
      ending  <= 0;
    end
  end

  golay_accum_history #(
      .LANES  (LANES),
      .WIDTH  (IN_WIDTH),
      .HISTORY(HISTORY),
      .STEPS  (STEPS)
  ) history (
      .clk(clk),
      .rst(rst),
      .write(s_axis_tvalid),
      .samples(s_axis_tdata),
      .position(position),
      .take_b(taking_b[2]),
      .invert(negating[FETCH-3]),
      .terms(terms)
  );

  // The sums. The RAMs' read registers are also the output register.
  wire [BEAT_BITS-1:0] coming_beat, store_beat;
  wire [2*LANES-1:0] wrapped;
  reg [BEAT_BITS-1:0] fetch_beat;
  reg [1:0] fetching_out;
  reg sending, any_wrapped, overflow;

  golay_delay #(
      .WIDTH(BEAT_BITS),
      .DEPTH(FETCH - 3)
  ) to_fetch (
      .clk(clk),
      .clear(1'b0),
      .enable(1'b1),
      .in(beat),
      .out(coming_beat)
  );
  golay_delay #(
      .WIDTH(BEAT_BITS),
      .DEPTH(2)
  ) to_store (
      .clk(clk),
      .clear(1'b0),
      .enable(1'b1),
      .in(fetch_beat),
      .out(store_beat)
  );

  genvar k;
  generate
    for (k = 0; k < 2 * LANES; k = k + 1) begin : part
      wire [ IN_WIDTH-1:0] term = terms[k*IN_WIDTH+:IN_WIDTH];
      wire [OUT_WIDTH-1:0] stored;
      reg  [OUT_WIDTH-1:0] sum;
      reg same_sign, was_negative, wraps;

      golay_ram #(
          .WIDTH(OUT_WIDTH),
          .ADDRESS_WIDTH(BEAT_BITS)
      ) sums (
          .clk(clk),
          .write(reading[FETCH-1]),
          .write_address(store_beat),
          .write_data(sum),
          .zero(opening[FETCH-3]),
          .read_address(fetch_beat),
          .read_data(stored)
      );

      always @(posedge clk) begin
        // A negated term arrives inverted; the carry completes its two's complement.
        sum <= stored + {{(OUT_WIDTH - IN_WIDTH) {term[IN_WIDTH-1]}}, term}
            + {{(OUT_WIDTH - 1) {1'b0}}, negating[FETCH-1]};
        same_sign <= stored[OUT_WIDTH-1] == term[IN_WIDTH-1];
        was_negative <= stored[OUT_WIDTH-1];
        wraps <= same_sign && sum[OUT_WIDTH-1] != was_negative;
      end

      assign wrapped[k] = wraps;
      assign m_axis_tdata[k*OUT_FIELD+:OUT_FIELD] = {
        {(OUT_FIELD - OUT_WIDTH + 1) {stored[OUT_WIDTH-1]}}, stored[OUT_WIDTH-2:0]
      };
    end
  endgenerate

  assign m_axis_tuser[33:32] = {late, overflow};

  always @(posedge clk) begin
    any_wrapped <= reading[FETCH+1] && |wrapped;
    if (any_wrapped) overflow <= 1'b1;
    // The schedule's beat is back at 0 by the time that sending starts.
    if (!sending) fetch_beat <= coming_beat;
    fetching_out <= {fetching_out[0], ending[FETCH+2]};
    if (ending[FETCH+2]) sending <= 1'b1;
    if (fetching_out[1]) m_axis_tvalid <= 1'b1;
    if (m_axis_tvalid && m_axis_tready) begin
      m_axis_tvalid <= 1'b0;
      m_axis_tlast <= fetch_beat == penultimate_beat;
      fetch_beat <= fetch_beat + 1'b1;
      fetching_out[0] <= !m_axis_tlast;
    end
    if (!active) begin
      sending <= 1'b0;
      overflow <= 1'b0;
      m_axis_tlast <= 1'b0;
    end
    if (rst) begin
      fetching_out  <= 0;
      m_axis_tvalid <= 1'b0;
    end
  end

endmodule

`default_nettype wire
