// Private to golay_accum.
// Holds one trigger until its turn comes, and then launches it or loses it.
//
//   State    Lasts until
//   waiting  its turn: its first beat has arrived, and no other trigger is active. It is then
//            launched, or lost if that beat has left the history or `refuse` is high.
//   active   `finished`. The next trigger may wait meanwhile; one more is lost.
//
// Whether a trigger may go is worked out afresh on every clock, in four steps:
//
//   Clocks after `waiting` rises  Now true of this trigger
//   1                             start, the index of its first sample
//   2                             distance = newest_beat - start
//   3                             due, far_beyond and just_beyond; `settled` rises
//   4                             its_turn and usable
//
// `distance` counts the beats that had arrived three clocks ago. It is 0 or more once the beat of
// samples from `start` on is whole.

`default_nettype none

module golay_accum_trigger #(
    parameter integer LANES   = 1,
    parameter integer HISTORY = 512,
    parameter integer REACH   = 505   // from this distance on, a sample may have left the history
) (
    input wire clk,
    input wire rst,

    input wire [15:0] lead,
    input wire refuse,

    input wire arrived,  // a beat came in on the clock before
    input wire trigger_valid,
    input wire [31:0] trigger_index,
    input wire finished,

    output reg waiting,
    output reg active,
    output wire lost,
    output reg [31:0] index,  // of the active trigger

    output wire launch,
    output reg [31:0] start,
    output reg [31:0] distance
);

  localparam integer HISTORY_BITS = $clog2(HISTORY);

  reg [31:0] waiting_index;
  reg [31:0] newest_beat;  // the index of its first sample
  reg due, far_beyond, just_beyond, its_turn, usable, lost_two;
  wire settled;
  golay_pipe #(
      .DEPTH(3)
  ) settling (
      .clk(clk),
      .clear(!waiting),
      .in(1'b1),
      .out(settled)
  );

  wire crowded_out = trigger_valid && waiting;
  wire turned_away = its_turn && !usable;
  assign launch = its_turn && usable;
  assign lost   = crowded_out || turned_away || lost_two;

  always @(posedge clk) begin
    if (arrived) newest_beat <= newest_beat + LANES;
    if (!waiting) waiting_index <= trigger_index;
    start <= waiting_index - {16'd0, lead};
    distance <= newest_beat - start;

    due <= !distance[31];
    far_beyond <= |distance[30:HISTORY_BITS];
    just_beyond <= distance[HISTORY_BITS-1:0] >= REACH[HISTORY_BITS-1:0];

    usable <= {far_beyond, just_beyond} == 0 && !refuse;
    its_turn <= waiting && settled && !active && !its_turn && (due || refuse);

    waiting <= waiting ? !its_turn : trigger_valid;
    active <= active ? !finished : launch;
    if (!active) index <= waiting_index;
    // The second of two losses is told on the next clock, when nothing waits and so none is lost.
    lost_two <= trigger_valid && its_turn && !usable && !rst;
    if (rst) begin
      newest_beat <= -LANES;
      its_turn <= 1'b0;
      waiting <= 1'b0;
      active <= 1'b0;
    end
  end

endmodule

`default_nettype wire
