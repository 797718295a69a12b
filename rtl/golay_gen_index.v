// Private to golay_gen and golay_psk_gen.
// Takes a generator's commands, counts n and permutes its bits into h_0 .. h_(N_MAX+1).
//
// Command  From bit 0: s, r, N (6 bits), P(1) .. P(N_MAX), then the phases of C_k and S_k for
//          k = 0 .. N_MAX. Entries beyond N are ignored.
// Output   A beat starts on each clock with `request` and `go` high. `h` has a field of
//          log2(LANES) + 1 bits for each k: h_k in lane l is |(field & {l, 1'b1}). Beyond N,
//          h_k is s and the phases are zero, so those matrices count as 1.
// Reset    Drops the command in hand.
//
//   Clock  Of a beat
//   0      The command up to P, and the count of beats. n is the index of a symbol in its sequence.
//   1      `active`; the command's phases; P, made zero beyond N; bit P(k) of n, for each k.
//   2      `h` and `phases`.
//   4      The tags: `last`, `filled`, and `illegal` from golay_gen_check.

`default_nettype none

module golay_gen_index #(
    parameter integer N_MAX = 10,
    parameter integer LANES = 1,
    parameter integer M = 4
) (
    input wire clk,
    input wire rst,

    input  wire [8+N_MAX*$clog2(N_MAX+1)+2*(N_MAX+1)*$clog2(M)-1:0] s_axis_tdata,
    input  wire                                                     s_axis_tvalid,
    output wire                                                     s_axis_tready,

    output reg  request,
    input  wire go,

    output reg [(N_MAX+2)*($clog2(LANES)+1)-1:0] h,
    output reg [      2*(N_MAX+1)*$clog2(M)-1:0] phases,
    output reg [                        N_MAX:0] active,  // bit k: k <= N

    output wire                   last,
    output wire                   illegal,
    output wire [$clog2(LANES):0] filled    // bit k: k <= N, so lanes below 2^k hold samples
);

  // The bits of n are numbered from 1, as P numbers them. Bits 1 to LOW are the lane, and bits
  // LOW + 1 to TOP count the beats. The count has one bit even if every sequence fits one beat.
  localparam integer LOW = $clog2(LANES);
  localparam integer TOP = N_MAX > LOW ? N_MAX : LOW + 1;
  localparam integer COUNT_WIDTH = TOP - LOW;
  localparam integer P_WIDTH = $clog2(N_MAX + 1);
  localparam integer PHASE_WIDTH = $clog2(M);
  localparam integer PHASES_AT = 8 + N_MAX * P_WIDTH;
  localparam integer PHASES_WIDTH = 2 * (N_MAX + 1) * PHASE_WIDTH;

  generate
    if (N_MAX < 1 || N_MAX > 62) begin : bad_n_max
      golay_error_N_MAX_must_be_1_to_62 stop ();
    end
    if (LANES < 1 || LANES != 1 << LOW) begin : bad_lanes
      golay_error_LANES_must_be_a_power_of_two stop ();
    end
  endgenerate

  // Comparisons are looked up in constants, which keeps them off the carry chains.
  localparam [63:0] ONES = {64{1'b1}};
  localparam [63:0] LEGAL_N = (ONES << 1) & ~(ONES << (N_MAX + 1));
  localparam [63:0] SEVERAL_BEATS = LEGAL_N & (ONES << (LOW + 1));

  // The command on offer.
  wire [5:0] N = s_axis_tdata[7:2];
  wire [(1<<P_WIDTH)-1:0] one_hot_n = 1 << N[P_WIDTH-1:0];
  wire [TOP:0] offered_active;  // bit k: k <= N

  // Both hold for a command of several beats. They are kept apart, or synthesis may put them in
  // series, and `ending` is then the slowest register.
  (* keep *) wire narrow, several;
  assign narrow  = s_axis_tvalid && N >> P_WIDTH == 0;
  assign several = |(SEVERAL_BEATS[(1<<P_WIDTH)-1:0] & one_hot_n);

  // Clock 0.
  reg [PHASES_AT-1:0] command;
  reg [TOP:0] active_0;
  wire [COUNT_WIDTH-1:0] count;
  wire penultimate;
  reg ending;  // this beat is its command's last, or there is no command
  assign s_axis_tready = go && ending;

  always @(posedge clk) begin
    if (ending && go) begin
      command  <= s_axis_tdata[PHASES_AT-1:0];
      active_0 <= offered_active;
    end
    request <= !ending || (go ? s_axis_tvalid : request);
    if (go) ending <= ending ? !(narrow && several) : penultimate;
    if (rst) begin
      request <= 1'b0;
      ending  <= 1'b1;
    end
  end

  golay_gen_count #(
      .WIDTH(COUNT_WIDTH)
  ) beats (
      .clk(clk),
      .enable(go),
      .restart(s_axis_tready),
      .used(active_0[TOP:LOW+1]),
      .count(count),
      .penultimate(penultimate)
  );

  // Clocks 1 and 2.
  reg  [N_MAX*P_WIDTH-1:0] P;
  wire [ PHASES_WIDTH-1:0] given_phases;
  reg r, s, bad_n;
  // verilator lint_off UNUSEDSIGNAL
  wire [TOP:0] n = {count, {LOW + 1{1'b0}}};  // of lane 0, at clock 0
  // verilator lint_on UNUSEDSIGNAL

  always @(posedge clk) begin
    {r, s} <= command[1:0];
    bad_n <= !LEGAL_N[command[7:2]];
    active <= active_0[N_MAX:0];

    h[0+:LOW+1] <= {{LOW{1'b0}}, r};
    h[(N_MAX+1)*(LOW+1)+:LOW+1] <= {{LOW{1'b0}}, s};
  end

  golay_gen_hold #(
      .WIDTH(PHASES_WIDTH)
  ) hold (
      .clk(clk),
      .take(s_axis_tready),
      .offered(s_axis_tdata[PHASES_AT+:PHASES_WIDTH]),
      .held(given_phases)
  );

  genvar k, i;
  generate
    for (k = 0; k <= TOP; k = k + 1) begin : thermometer
      // An N too wide for this table is illegal, and gives one blank beat whatever is read here.
      localparam [(1<<P_WIDTH)-1:0] AT_LEAST = {(1 << P_WIDTH) {1'b1}} << k;
      assign offered_active[k] = |(AT_LEAST & one_hot_n);
    end

    for (k = 0; k < 2 * (N_MAX + 1); k = k + 1) begin : phase
      localparam integer AT = k * PHASE_WIDTH;
      always @(posedge clk)
        phases[AT+:PHASE_WIDTH] <= active[k/2] ? given_phases[AT+:PHASE_WIDTH] : 0;
    end

    for (k = 1; k <= N_MAX; k = k + 1) begin : position
      localparam integer AT = (k - 1) * P_WIDTH;
      wire n_bit;
      golay_gen_pick #(
          .BITS(N_MAX + 1)
      ) permute (
          .clk(clk),
          .bits(n[N_MAX:0]),
          .index(command[8+AT+:P_WIDTH]),
          .picked(n_bit)
      );
      always @(posedge clk) begin
        P[AT+:P_WIDTH] <= active_0[k] ? command[8+AT+:P_WIDTH] : 0;
        h[k*(LOW+1)]   <= active[k] ? n_bit : s;
      end
      // If P(k) names a bit of the lane, n_bit is 0, and this marks which bit.
      for (i = 1; i <= LOW; i = i + 1) begin : lane_bit
        localparam integer BIT = i;
        always @(posedge clk) h[k*(LOW+1)+i] <= i <= N_MAX && P[AT+:P_WIDTH] == BIT[P_WIDTH-1:0];
      end
    end
  endgenerate

  golay_gen_check #(
      .N_MAX(N_MAX),
      .M(M)
  ) check (
      .clk(clk),
      .bad_n(bad_n),
      .active(active[N_MAX:1]),
      .P(P),
      .phases(phases),
      .illegal(illegal)
  );

  golay_pipe #(
      .WIDTH(LOW + 2),
      .DEPTH(4)
  ) tags (
      .clk(clk),
      .clear(1'b0),
      .in({ending, active_0[LOW:0]}),
      .out({last, filled})
  );

endmodule

`default_nettype wire
