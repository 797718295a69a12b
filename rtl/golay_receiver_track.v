// Private to golay_receiver.
// Finds the lag, in frames of 128 samples, at which the correlations keep peaking.
//
// Profile  For each lag, a sum of the larger of |Ra| and |Rb|, over 4, that forgets an eighth of
//          itself each frame. The level is the profile at the tracked lag.
// Lag      If a frame's highest profile is over 9/8 of the level, its lag is tracked from the frame
//          after the next. The margin keeps the tracker on one of two paths that are alike. After
//          seven frames on a firm level it is 3/2, since a move inside the field loses the packet.
// Crowded  A control payload is spread by a sequence of 32 chips, so it raises every 32nd lag alike,
//          and now and then looks like a weak preamble. `crowded` says that the profile is like that.
// Output   `picked` marks the end of a frame, two clocks after its last beat. `pick` is then the
//          input at the tracked lag. `lag` is that lag from then on, and `level` and `crowded`
//          follow 7 clocks later. `settled`, which says that the margin is now 3/2, follows 14
//          clocks later. Each lasts for 16 clocks or more.
//
//   Age of a beat, in clocks   What is known of it
//   4, 5                       the sizes of Ra and Rb; the larger
//   6                          the profile
//   8, 10, 12                  the highest of 2, 4 and 8 lanes
//   14                         the highest of the frame so far
//   15                         whether the tracker moves; at 8 lanes the next frame ends at 16

`default_nettype none

module golay_receiver_track #(
    parameter integer LANES = 1,
    parameter integer BLOCK_DEPTH = 1024
) (
    input wire                clk,
    input wire                rst,
    input wire                valid,
    input wire [LANES*36-1:0] correlations, // Ra.I, Ra.Q, Rb.I, Rb.Q, each of -128 to 128

    output wire        picked,
    output reg  [35:0] pick,
    output reg  [ 6:0] lag,
    output reg  [ 8:0] level,
    output reg         crowded,
    output wire        settled
);

  localparam [6:0] STEP = LANES[6:0], IN_BEAT = STEP - 1'b1;
  // Noise alone gives a profile near 28, and 35 at its highest. A payload stays below CLEAR_LEVEL.
  localparam [8:0] RAISED_LEVEL = 36, FIRM_LEVEL = 56, CLEAR_LEVEL = 96;

  reg [6:0] first;  // the lag of lane 0
  reg [6:0] tracked, chosen;  // for this frame, and for the next
  wire last = valid && first == -STEP;

  // Each is indexed by the age of its beat. A hit is the beat that holds the tracked lag.
  // verilator lint_off UNUSEDSIGNAL
  wire [12:1] beats;
  wire [15:1] ends;
  wire [7:1] hits;
  wire [7*6-1:0] lags;
  // verilator lint_on UNUSEDSIGNAL
  wire [6:0] first_at_12;
  golay_pipe #(
      .DEPTH(12),
      .FROM (1)
  ) beat_tags (
      .clk(clk),
      .clear(rst),
      .in(valid),
      .out(beats)
  );
  golay_pipe #(
      .DEPTH(15),
      .FROM (1)
  ) end_tags (
      .clk(clk),
      .clear(rst),
      .in(last),
      .out(ends)
  );
  golay_pipe #(
      .DEPTH(7),
      .FROM (1)
  ) hit_tags (
      .clk(clk),
      .clear(1'b0),
      .in(valid && first == (tracked & ~IN_BEAT)),
      .out(hits)
  );
  golay_pipe #(
      .WIDTH(7),
      .DEPTH(6),
      .FROM (1)
  ) lag_tags (
      .clk(clk),
      .clear(1'b0),
      .in(tracked),
      .out(lags)
  );
  golay_pipe #(
      .WIDTH(7),
      .DEPTH(12)
  ) first_tags (
      .clk(clk),
      .clear(1'b0),
      .in(first),
      .out(first_at_12)
  );
  wire akin;  // at age 7: the beat holds the tracked lag, or one a multiple of 32 from it
  golay_pipe #(
      .DEPTH(7)
  ) akin_tags (
      .clk(clk),
      .clear(rst),
      .in(valid && first[4:0] == (tracked[4:0] & ~IN_BEAT[4:0])),
      .out(akin)
  );
  assign picked = ends[2];

  // Lanes beyond LANES are zero, and cost nothing.
  wire [35:0] held[0:7];
  wire [8:0] profiles[0:7];

  genvar l, part, n;
  generate
    for (l = 0; l < 8; l = l + 1) begin : lane
      if (l >= LANES) begin : absent
        assign held[l] = 0;
        assign profiles[l] = 0;
      end else begin : present
        reg  [35:0] late;
        wire [23:0] quarters;
        for (part = 0; part < 4; part = part + 1) begin : parts
          wire [6:0] quarter = correlations[36*l+9*part+2+:7];
          assign quarters[6*part+:6] = quarter[6:5] == 2'b01 ? 6'd31 : quarter[5:0];
        end

        wire [5:0] size_a, size_b;
        golay_receiver_size #(
            .WIDTH(6)
        ) of_a (
            .clk(clk),
            .i(quarters[0+:6]),
            .q(quarters[6+:6]),
            .size(size_a)
        );
        golay_receiver_size #(
            .WIDTH(6)
        ) of_b (
            .clk(clk),
            .i(quarters[12+:6]),
            .q(quarters[18+:6]),
            .size(size_b)
        );

        wire clear, enable;
        golay_pipe #(
            .WIDTH(2),
            .KEEP (1)
        ) copies (
            .clk(clk),
            .clear(1'b0),
            .in({rst, beats[4]}),
            .out({clear, enable})
        );

        reg  [5:0] larger;
        reg  [8:0] profile;
        wire [8:0] remembered;
        always @(posedge clk) begin
          late   <= correlations[36*l+:36];
          larger <= size_a > size_b ? size_a : size_b;
          if (enable) profile <= remembered + {3'd0, larger};
          if (clear) profile <= 0;
        end
        golay_delay #(
            .WIDTH(9),
            .DEPTH(128 / LANES - 1),
            .BLOCK_DEPTH(BLOCK_DEPTH)
        ) memory (
            .clk(clk),
            .clear(clear),
            .enable(enable),
            .in(profile - (profile >> 3)),
            .out(remembered)
        );
        assign held[l] = late;
        assign profiles[l] = profile;
      end
    end

    // A knock-out among the lanes, in which the earlier wins a tie. Node n has children 2n, 2n + 1.
    for (n = 15; n >= 1; n = n - 1) begin : node
      wire [8:0] height;
      wire [2:0] winner;
      if (n >= 8) begin : leaf
        localparam integer LANE = n - 8;
        assign {height, winner} = {profiles[LANE], LANE[2:0]};
      end else begin : round
        reg [11:0] earlier, later, higher;
        reg later_wins;
        always @(posedge clk) begin
          earlier <= {node[2*n].height, node[2*n].winner};
          later <= {node[2*n+1].height, node[2*n+1].winner};
          later_wins <= node[2*n+1].height > node[2*n].height;
          higher <= later_wins ? later : earlier;
        end
        assign {height, winner} = higher;
      end
    end
  endgenerate

  reg fresh;  // no beat of this frame has left the knock-out
  wire [8:0] highest;
  wire [6:0] highest_lag;
  golay_receiver_best #(
      .WIDTH(9),
      .LABEL_WIDTH(7)
  ) of_frame (
      .clk(clk),
      .valid(beats[12]),
      .first(fresh),
      .value(node[1].height),
      .label(first_at_12 | {4'd0, node[1].winner}),
      .highest(highest),
      .highest_label(highest_lag)
  );

  reg [8:0] in_lane, here;  // the profile in the tracked lag's lane, and at that lag
  reg dipped;  // in this frame, the profile was not raised at some lag akin to it
  reg [9:0] bar;
  reg [6:0] best_lag;
  reg [2:0] steady;  // frames on one lag at a firm level, up to seven
  reg moves, firm;
  assign settled = &steady;

  always @(posedge clk) begin
    if (valid) first <= first + STEP;
    if (last) tracked <= chosen;

    if (hits[1]) pick <= held[lags[0+:3]&IN_BEAT[2:0]];
    if (ends[1]) lag <= lags[0+:7];
    in_lane <= profiles[lags[7*5+:3]&IN_BEAT[2:0]];
    if (hits[7]) here <= in_lane;
    dipped <= (akin && in_lane < RAISED_LEVEL) || (dipped && !ends[8]);
    if (ends[8]) {level, crowded} <= {here, !dipped && here < CLEAR_LEVEL};
    bar <= {1'b0, level} + {1'b0, settled ? level >> 1 : level >> 3};

    if (beats[12]) fresh <= ends[12];
    firm <= level >= FIRM_LEVEL;
    {moves, best_lag} <= {{1'b0, highest} > bar, highest_lag};
    if (ends[15]) begin
      if (moves) chosen <= best_lag;
      steady <= moves || !firm ? 3'd0 : steady + {2'd0, !settled};
    end

    if (rst) begin
      {first, tracked, chosen, steady, dipped} <= 0;
      fresh <= 1'b1;
    end
  end

endmodule

`default_nettype wire
