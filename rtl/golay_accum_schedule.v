// Private to golay_accum.
// Turns a launched trigger into reads of the history: every beat of every block's window, each as
// soon as its samples have arrived, with no idle clock between blocks.
//
// position, beat, block and first_block belong to `read`. While `running`, the invariant is
//
//   backlog = (first sample of the newest beat, as of three clocks ago) - (first sample to read)
//
// A negative backlog means that the read must wait, and one of REACH or more makes the result late.
// It starts from the trigger's `distance`, and then moves on each clock by the sum of
//
//   + LANES            if a beat has arrived
//   - LANES            if there is a read
//   + (taps - period)  if that read ends a window, as the next starts `period` after this one began

`default_nettype none

module golay_accum_schedule #(
    parameter integer LANES = 1,
    parameter integer BEAT_BITS = 7,
    parameter integer BLOCK_BITS = 5,
    parameter integer HISTORY = 512,
    parameter integer REACH = 505
) (
    input wire clk,
    input wire rst,

    input wire [BLOCK_BITS-1:0] block_count,      // modulo 2^BLOCK_BITS
    input wire [          15:0] repeats,
    input wire [          19:0] period,
    input wire [          15:0] taps,
    input wire [ BEAT_BITS-1:0] penultimate_beat,

    // See golay_accum_trigger. `start` and `distance` are the low bits of its own.
    input wire arrived,
    input wire launch,
    input wire active,
    input wire [$clog2(HISTORY)-1:0] start,
    input wire [21:0] distance,

    output wire                       read,
    output reg  [$clog2(HISTORY)-1:0] position,
    output reg  [      BEAT_BITS-1:0] beat,
    output reg  [     BLOCK_BITS-1:0] block,
    output reg                        first_block,
    output wire                       last_read,
    output reg                        late
);

  localparam integer HISTORY_BITS = $clog2(HISTORY);

  // The settings, in the forms that the loops below need.
  reg signed [21:0] overlap, overlap_less_beat;
  reg [HISTORY_BITS-1:0] jump;  // from a window's last beat to the next window's first
  reg [BLOCK_BITS-1:0] final_block;
  reg [BEAT_BITS-1:0] third_last_beat;

  always @(posedge clk) begin
    overlap <= {6'd0, taps} - {2'd0, period};
    overlap_less_beat <= overlap - LANES[21:0];
    jump <= LANES[HISTORY_BITS-1:0] - overlap[HISTORY_BITS-1:0];
    third_last_beat <= penultimate_beat - 1'b1;
    final_block <= block_count - 1'b1;
  end

  reg signed [21:0] backlog, step_if_starved, step_if_fed;
  reg [15:0] repeats_left;
  reg running, behind, next_is_last, last_beat, last_block, last_repeat, last_window;

  wire starved = backlog[21];
  wire to_last_beat = running && (starved ? last_beat : next_is_last);
  assign read = running && !starved;
  assign last_read = read && last_beat && last_window;

  // The backlog. Both steps that it may take are ready a clock early, to keep its loop short.
  wire [21:0] arrival = arrived ? LANES[21:0] : 22'd0;
  wire [21:0] arrival_less_beat = arrived ? 22'd0 : -LANES[21:0];

  always @(posedge clk) begin
    step_if_starved <= arrival;
    if (to_last_beat) step_if_fed <= arrived ? overlap : overlap_less_beat;
    else step_if_fed <= running || launch ? arrival_less_beat : arrival;
    backlog <= (running ? backlog : distance) + (starved ? step_if_starved : step_if_fed);
    behind <= running && backlog >= $signed(REACH[21:0]);
    late <= active && (late || behind);
  end

  // The walk through beats, blocks and repeats.
  always @(posedge clk) begin
    // A window is four beats or more, so these have settled by its last beat.
    last_block <= block == final_block;
    last_repeat <= repeats_left == 1;
    last_window <= last_block && last_repeat;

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
      position <= start;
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
