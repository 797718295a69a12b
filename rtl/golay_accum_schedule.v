// Turns a trigger into golay_accum's reads: every beat of every block's window, each as soon as its
// samples have arrived, with no idle clock between blocks.
//
// A trigger is `waiting` until its first beat has arrived and the one before has `finished`. It is
// then `active`, or `lost`. position, beat, block and first_block belong to `read`.

`default_nettype none

module golay_accum_schedule #(
    parameter integer LANES      = 1,
    parameter integer BEAT_BITS  = 7,
    parameter integer BLOCK_BITS = 5,
    parameter integer HISTORY    = 512
) (
    input wire clk,
    input wire rst,

    input wire [BLOCK_BITS-1:0] block_count,       // modulo 2^BLOCK_BITS
    input wire [          15:0] repeats,
    input wire [          19:0] period,
    input wire [          15:0] taps,
    input wire [          15:0] lead,
    input wire [ BEAT_BITS-1:0] penultimate_beat,
    input wire                  refuse,

    input wire        arriving,
    input wire        trigger_valid,
    input wire [31:0] trigger_index,
    input wire        finished,

    output reg         waiting,
    output reg         active,
    output wire        lost,
    output reg  [31:0] index,
    output reg         late,

    output wire                       read,
    output reg  [$clog2(HISTORY)-1:0] position,
    output reg  [      BEAT_BITS-1:0] beat,
    output reg  [     BLOCK_BITS-1:0] block,
    output reg                        first_block,
    output wire                       last_read
);

  localparam integer HISTORY_BITS = $clog2(HISTORY);
  // The counts lag the input, the read comes later still, and one row is always being filled.
  localparam integer REACH = HISTORY - 7 * LANES;

  // The waiting trigger. `distance` is how many samples have arrived beyond its first beat.
  reg [31:0] waiting_index, start, newest_beat, distance;
  reg [2:0] settled;
  reg [1:0] stale;
  reg arrived, due, its_turn, usable, lost_two;
  wire launch = its_turn && usable;
  assign lost = (trigger_valid && waiting) || (its_turn && !usable) || lost_two;

  always @(posedge clk) begin
    arrived <= arriving;
    if (!waiting) waiting_index <= trigger_index;
    if (arrived) newest_beat <= newest_beat + LANES;
    start <= waiting_index - {16'd0, lead};
    distance <= newest_beat - start;
    due <= !distance[31];
    stale <= {|distance[30:HISTORY_BITS], distance[HISTORY_BITS-1:0] >= REACH[HISTORY_BITS-1:0]};
    usable <= stale == 0 && !refuse;
    its_turn <= waiting && settled[2] && !active && !its_turn && (due || refuse);
    settled <= waiting ? {settled[1:0], 1'b1} : 3'd0;
    waiting <= waiting ? !its_turn : trigger_valid;
    active <= active ? !finished : launch;
    if (!active) index <= waiting_index;
    // The second of two losses is told on the next clock, when nothing waits and so none is lost.
    lost_two <= trigger_valid && its_turn && !usable && !rst;
    if (rst) begin
      arrived <= 1'b0;
      newest_beat <= -LANES;
      its_turn <= 1'b0;
      waiting <= 1'b0;
      active <= 1'b0;
    end
  end

  // The active trigger. `backlog` carries on from `distance`, so it too lags the input.
  reg signed [21:0] backlog, overlap, overlap_less_beat, change, gained;
  reg [HISTORY_BITS-1:0] jump;
  reg [BLOCK_BITS-1:0] final_block;
  reg [15:0] repeats_left;
  reg [BEAT_BITS-1:0] third_last_beat;
  reg running, behind, next_is_last, last_beat, last_block, last_repeat, last_window;

  wire starved = backlog[21];
  wire [21:0] gain = arrived ? LANES[21:0] : 22'd0;
  wire [21:0] gain_less_beat = arrived ? 22'd0 : -LANES[21:0];
  wire to_last_beat = running && (starved ? last_beat : next_is_last);
  assign read = running && !starved;
  assign last_read = read && last_beat && last_window;

  always @(posedge clk) begin
    overlap <= {6'd0, taps} - {2'd0, period};
    overlap_less_beat <= overlap - LANES[21:0];
    jump <= LANES[HISTORY_BITS-1:0] - overlap[HISTORY_BITS-1:0];
    third_last_beat <= penultimate_beat - 1'b1;
    final_block <= block_count - 1'b1;

    // A window is four beats or more, so these have settled by its last beat.
    last_block <= block == final_block;
    last_repeat <= repeats_left == 1;
    last_window <= last_block && last_repeat;

    // Every change that the backlog may need is ready a clock early, to keep its loop short.
    gained <= gain;
    if (to_last_beat) change <= arrived ? overlap : overlap_less_beat;
    else change <= running || launch ? gain_less_beat : gain;
    backlog <= (running ? backlog : distance[21:0]) + (starved ? gained : change);
    behind <= running && backlog >= $signed(REACH[21:0]);
    late <= active && (late || behind);
    last_beat <= to_last_beat;
    running <= running ? !last_read : launch;

    if (!starved) begin
      position <= position + (last_beat ? jump : LANES[HISTORY_BITS-1:0]);
      beat <= last_beat ? 0 : beat + 1'b1;
      next_is_last <= beat == third_last_beat;
      if (last_beat) begin
        first_block <= 1'b0;
        block <= last_block ? 0 : block + 1'b1;
        if (last_block) repeats_left <= repeats_left - 1'b1;
      end
    end
    if (!running) begin
      position <= start[HISTORY_BITS-1:0];
      beat <= 0;
      next_is_last <= 1'b0;
      first_block <= 1'b1;
      block <= 0;
      repeats_left <= repeats;
    end
    if (rst) running <= 1'b0;
  end

endmodule

`default_nettype wire
