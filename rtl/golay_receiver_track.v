// Private to golay_receiver.
// Finds the lag, in frames of 128 samples, at which the correlations keep peaking.
//
// Profile  For each lag, a sum of the larger of |Ra| and |Rb|, over 4, that forgets an eighth of
//          itself each frame. The level is the profile at the tracked lag.
// Lag      If a frame's highest profile is over 9/8 of the level, its lag is tracked from the frame
//          after the next. The margin keeps the tracker on one of two paths that are alike. After
//          seven frames on a firm level it is 3/2, since a move inside the field loses the packet.
// Output   `picked` marks the end of a frame, two clocks after its last beat. `pick` is then the
//          input at the tracked lag. `lag` is that lag from then on, and `level` follows 6 clocks
//          later. `settled`, which says that the margin is now 3/2, follows 10 clocks later. Each
//          lasts for 16 clocks or more.
//
//   Age of a beat, in clocks   What is known of it
//   4, 5                       the sizes of Ra and Rb; the larger
//   6                          the profile
//   7, 8, 9                    the highest of 2, 4 and 8 lanes
//   10                         the highest of the frame so far
//   11                         whether the tracker moves

`default_nettype none

module golay_receiver_track #(
    parameter integer LANES = 1,
    parameter integer RAM_DEPTH = 8,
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
    output wire        settled
);

  localparam [6:0] STEP = LANES[6:0], IN_BEAT = STEP - 1'b1;
  localparam [8:0] FIRM_LEVEL = 56;  // noise alone stays near 35

  reg [6:0] first;  // the lag of lane 0
  reg [6:0] tracked, chosen;  // for this frame, and for the next
  wire last = valid && first == -STEP;

  // Each is indexed by the age of its beat. A hit is the beat that holds the tracked lag.
  // verilator lint_off UNUSEDSIGNAL
  wire [9:1] beats;
  wire [11:1] ends;
  wire [6:1] hits;
  wire [7*6-1:0] lags;
  // verilator lint_on UNUSEDSIGNAL
  wire [6:0] first_at_9;
  golay_pipe #(
      .DEPTH(9),
      .FROM (1)
  ) beat_tags (
      .clk(clk),
      .clear(rst),
      .in(valid),
      .out(beats)
  );
  golay_pipe #(
      .DEPTH(11),
      .FROM (1)
  ) end_tags (
      .clk(clk),
      .clear(rst),
      .in(last),
      .out(ends)
  );
  golay_pipe #(
      .DEPTH(6),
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
      .DEPTH(9)
  ) first_tags (
      .clk(clk),
      .clear(1'b0),
      .in(first),
      .out(first_at_9)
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
            .RAM_DEPTH(RAM_DEPTH),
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
        reg [11:0] higher;
        always @(posedge clk) begin
          if (node[2*n+1].height > node[2*n].height)
            higher <= {node[2*n+1].height, node[2*n+1].winner};
          else higher <= {node[2*n].height, node[2*n].winner};
        end
        assign {height, winner} = higher;
      end
    end
  endgenerate

  reg [8:0] here, highest;
  reg [9:0] bar;
  reg [6:0] highest_lag, best_lag;
  reg [2:0] steady;  // frames on one lag at a firm level, up to seven
  reg moves;
  assign settled = &steady;
  reg fresh;  // no beat of this frame has reached `highest`

  always @(posedge clk) begin
    if (valid) first <= first + STEP;
    if (last) tracked <= chosen;

    if (hits[1]) pick <= held[lags[0+:3]&IN_BEAT[2:0]];
    if (ends[1]) lag <= lags[0+:7];
    if (hits[6]) here <= profiles[lags[7*5+:3]&IN_BEAT[2:0]];
    if (ends[7]) level <= here;
    bar <= {1'b0, level} + {1'b0, settled ? level >> 1 : level >> 3};

    if (beats[9]) fresh <= ends[9];
    if (beats[9] && (fresh || node[1].height > highest)) begin
      highest <= node[1].height;
      highest_lag <= first_at_9 | {4'd0, node[1].winner};
    end

    {moves, best_lag} <= {{1'b0, highest} > bar, highest_lag};
    if (ends[11]) begin
      if (moves) chosen <= best_lag;
      steady <= moves || level < FIRM_LEVEL ? 3'd0 : steady + {2'd0, !settled};
    end

    if (rst) begin
      {first, tracked, chosen, steady} <= 0;
      fresh <= 1'b1;
    end
  end

endmodule

`default_nettype wire
