// Private to golay_receiver.
// Finds 802.11ad preambles from the signs of the samples, and measures their carrier offset.
//
//     signs -> golay_corr -> track -> symbol -> match -> measure
//              every sample        |  one symbol in each frame of 128 samples
//
// Events   `candidate` comes when five blocks of an estimation field have passed, with `start`, the
//          number of its first sample, `strength`, and `firm` if the tracker had settled. `decided`
//          comes for each candidate when all nine have, with the other outputs. The next candidate
//          comes later than that.
// Latency  `candidate` follows the last beat of the frame in which the fifth block ends by 48 clocks.
// Model    golaypair.fixed_sync

`default_nettype none

module golay_receiver_sync #(
    parameter integer LANES = 1,
    parameter integer WIDTH = 12,
    parameter integer ROTATED = 0,
    parameter integer BLOCK_DEPTH = 1024
) (
    input wire                     clk,
    input wire                     rst,
    input wire                     valid,
    input wire [LANES*2*WIDTH-1:0] samples,
    input wire [              7:0] squelch,

    output reg        candidate,
    output reg [31:0] start,
    output reg [ 7:0] strength,
    output reg        firm,

    output wire        decided,
    output reg         confirmed,
    output reg         control,
    output wire        incomplete,
    output wire [15:0] offset
);

  // The blocks that end a preamble, from the right: -a, then -b -a +b -a -b +a -b -a -b.
  localparam [11:2] IS_B = 10'b1010101010, NEGATED = 10'b1110110111;
  localparam [7:0] LEAST_STRENGTH = 23;  // noise seldom reaches it
  // The match's wide delay of 15 words is worth a RAM, unless the part has only block RAM.
  localparam integer RAM_DEPTH = BLOCK_DEPTH > 16 ? 8 : 16;

  wire signs_valid, correlated;
  wire [LANES*4-1:0] signs;
  golay_receiver_signs #(
      .LANES  (LANES),
      .WIDTH  (WIDTH),
      .ROTATED(ROTATED)
  ) directions (
      .clk(clk),
      .rst(rst),
      .in_valid(valid),
      .in(samples),
      .out_valid(signs_valid),
      .out(signs)
  );

  wire [LANES*36-1:0] correlations;
  golay_receiver_corr #(
      .LANES(LANES),
      .WIDTH(2),
      .BLOCK_DEPTH(BLOCK_DEPTH)
  ) search (
      .clk(clk),
      .rst(rst),
      .in_valid(signs_valid),
      .in(signs),
      .out_valid(correlated),
      .out(correlations)
  );

  // What follows has a reset of its own, a clock later, since one register cannot reach it all.
  wire clear, settled, crowded, judged_settled, judged_crowded;
  wire picked, heard, is_b, faint, judged, early, late, is_control;
  wire [35:0] pick;
  wire [6:0] lag, judged_lag;
  // Its lowest bit is not reported.
  // verilator lint_off UNUSEDSIGNAL
  wire [8:0] level;
  // verilator lint_on UNUSEDSIGNAL
  wire [7:0] phase_a, phase_b, judged_strength;
  wire [3:0] trial;
  wire [2:0] weight_a, weight_b;
  golay_pipe #(
      .KEEP(1)
  ) reset_copy (
      .clk(clk),
      .clear(1'b0),
      .in(rst),
      .out(clear)
  );

  golay_receiver_track #(
      .LANES(LANES),
      .BLOCK_DEPTH(BLOCK_DEPTH)
  ) track (
      .clk(clk),
      .rst(clear),
      .valid(correlated),
      .correlations(correlations),
      .picked(picked),
      .pick(pick),
      .lag(lag),
      .level(level),
      .crowded(crowded),
      .settled(settled)
  );

  golay_receiver_symbol symbol (
      .clk(clk),
      .rst(clear),
      .picked(picked),
      .pick(pick),
      .strength(level[8:1]),
      .heard(heard),
      .weight_a(weight_a),
      .weight_b(weight_b),
      .phase_a(phase_a),
      .phase_b(phase_b),
      .is_b(is_b),
      .faint(faint)
  );

  golay_receiver_match #(
      .RAM_DEPTH(RAM_DEPTH),
      .IS_B(IS_B),
      .NEGATED(NEGATED)
  ) match (
      .clk(clk),
      .rst(clear),
      .heard(heard),
      .weight_a(weight_a),
      .weight_b(weight_b),
      .phase_a(phase_a),
      .phase_b(phase_b),
      .is_b(is_b),
      .judged(judged),
      .early(early),
      .late(late),
      .trial(trial),
      .control(is_control)
  );

  // What the tracker says lasts for 16 clocks, so it needs to wait only for the rest of the way.
  golay_pipe #(
      .WIDTH(17),
      .DEPTH(20)
  ) beside_match (
      .clk(clk),
      .clear(1'b0),
      .in({crowded, settled, level[8:1], lag}),
      .out({judged_crowded, judged_settled, judged_strength, judged_lag})
  );

  reg [24:0] frame;  // the number of the frame that is judged next, less five
  reg [ 4:0] holdoff;  // the frames to be judged before there may be a candidate
  reg [ 6:0] earlier_lag;
  reg loud, listening, due, measuring;
  wire found = judged && early && loud && !judged_crowded && listening;

  golay_receiver_measure #(
      .IS_B(IS_B),
      .NEGATED(NEGATED)
  ) measure (
      .clk(clk),
      .rst(clear),
      .heard(heard),
      .phase(is_b ? phase_b : phase_a),
      .is_b(is_b),
      .faint(faint),
      .moved(lag != earlier_lag),
      .start(judged && due),
      .oldest(frame[4:0] - 5'd16),
      .trial(trial),
      .control(is_control),
      .measured(decided),
      .offset(offset),
      .incomplete(incomplete)
  );

  always @(posedge clk) begin
    if (heard) earlier_lag <= lag;
    loud <= judged_strength >= LEAST_STRENGTH && judged_strength >= squelch;
    listening <= holdoff == 0;
    due <= measuring && holdoff == 5;

    candidate <= found;
    if (judged) begin
      frame <= frame + 1'b1;
      if (listening) begin
        start <= {frame, judged_lag} + 1'b1;
        {firm, strength} <= {judged_settled, judged_strength};
      end else begin
        holdoff <= holdoff - 1'b1;
      end
      if (due) {confirmed, control} <= {late, is_control};
    end
    if (candidate) {holdoff, measuring} <= {5'd8, 1'b1};

    if (clear) begin
      frame <= -25'd5;
      holdoff <= 5'd17;  // until there are symbols enough to measure
      {earlier_lag, measuring} <= 0;
    end
    if (rst || clear) candidate <= 1'b0;
  end

endmodule

`default_nettype wire
