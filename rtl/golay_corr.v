// Correlates a stream with both sequences of a Golay pair, by the matched lattice.
//
// Lattice  From (p, q) = (x, 0), stage k delays p by SAMPLES_PER_CHIP * 2^(P(k)-1) samples (stage 0
//          not at all) and forms p' = conj(C) p - S q, q' = conj(S) p + C q. The end is (Ra, Rb).
// Data     A lane in is I, Q (I alone with REAL); a lane out is Ra.I, Ra.Q, Rb.I, Rb.Q. Each is
//          sign-extended to whole bytes. tlast travels with its beat.
// Config   {WEIGHTS, P}, laid out as the parameters. It applies to beats accepted on later clocks.
//          An illegal one raises `error`, and m_axis_tuser on each beat that it touches.
// Latency  One clock a stage (three if general), and one more for each thing set at run time; then
//          two if anything is, and one for BACKPRESSURE (two for a fixed core of 16 lanes or more).
//          EXTRA_REGISTERS adds N - 1. One beat a clock, across configurations too.
// Reset    Returns to P and WEIGHTS. History reads zero after reset and after a configuration.
// Cost     Four adders a lane for a sign or unit stage. See docs/golay_corr.md.

`default_nettype none

module golay_corr #(
    parameter integer N = 7,  // the length is 2^N, or at run time up to that; 1 to 24
    parameter integer LANES = 1,  // samples a beat; a power of two
    parameter integer IN_WIDTH = 12,  // bits of I and of Q; 2 or more
    parameter integer OUT_WIDTH = N > 7 && IN_WIDTH == 12 ? 0 : 19,  // 0: see out_width
    parameter integer COEF_WIDTH = 2,  // bits of each part of C and S; 2 or more
    parameter integer RING = 0,  // 0: x + jy; 1: x + y exp(j pi/3)
    parameter integer REAL = 0,  // 1: the input has no Q
    parameter integer SAMPLES_PER_CHIP = 1,  // multiplies every delay
    parameter integer BACKPRESSURE = 1,  // 0: m_axis_tready is ignored, and there is no queue
    parameter integer RUNTIME_DELAYS = 0,  // 1: a configuration sets P
    parameter integer RUNTIME_WEIGHTS = 0,  // 1: a configuration sets WEIGHTS
    parameter integer RAM_DEPTH = 16,  // a fixed delay of this many beats or more is in RAM
    parameter integer BLOCK_DEPTH = 512,  // from this many in one RAM, not a chain of small ones
    parameter integer TAP_DEPTH = 0,  // if above 0, the most beats in a run-time delay's RAM
    parameter integer ROUND = 0,  // 0: truncate; 1: round to nearest, halves up
    // Lists, with the first stage at the low end. With N = 7 the default is 802.11ad's pair.
    parameter [8*N-1:0] P = default_p(N),  // a permutation of 1 to N, a byte each
    parameter [4*(N+1)-1:0] KIND = 0,  // 0: sign; 1: unit; 2: general
    parameter [8*(N+1)-1:0] DROP = 0,  // low bits dropped after the stage
    parameter [4*COEF_WIDTH*(N+1)-1:0] WEIGHTS = default_weights(N),  // C.I, C.Q, S.I, S.Q
    parameter integer TAP_BANKS = 1,  // the most 16-word RAMs that a run-time delay may be made of
    parameter integer EXTRA_REGISTERS = 0,  // 1: a register before each butterfly from stage 2 on
    parameter integer LUT_RAM = 0  // 1: the part makes RAM from LUTs, so a wide queue is faster
) (
    input wire clk,
    input wire rst,

    // Padding bits are ignored, and so are the ports of options that are off.
    // verilator lint_off UNUSEDSIGNAL
    input  wire [8*(N+(COEF_WIDTH*(N+1)+1)/2)-1:0] s_axis_config_tdata,
    input  wire                                    s_axis_config_tvalid,
    output wire                                    s_axis_config_tready,

    input  wire [LANES*(2-REAL)*8*((IN_WIDTH+7)/8)-1:0] s_axis_tdata,
    input  wire                                         s_axis_tlast,
    input  wire                                         s_axis_tvalid,
    output wire                                         s_axis_tready,

    output wire [LANES*4*8*((out_width(OUT_WIDTH)+7)/8)-1:0] m_axis_tdata,
    output wire                                              m_axis_tlast,
    output wire                                              m_axis_tuser,
    output wire                                              m_axis_tvalid,
    input  wire                                              m_axis_tready,
    // verilator lint_on UNUSEDSIGNAL

    output wire error
);

  // The default pair is that of 802.11ad's length 128, cut short or extended. Its P starts 1, 4, 2,
  // 3, where there are four stages to hold that, and then counts up.
  function [8*N-1:0] default_p(input integer stages);
    integer k;
    for (k = 1; k <= stages; k = k + 1) begin
      if (stages < 4 || k < 2 || k > 4) default_p[8*(k-1)+:8] = k[7:0];
      else default_p[8*(k-1)+:8] = k == 2 ? 8'd4 : k[7:0] - 8'd1;
    end
  endfunction

  // Every C is 1. S is -1 in stages 1 to 4 and 7, and otherwise 1.
  function [4*COEF_WIDTH*(N+1)-1:0] default_weights(input integer stages);
    integer k;
    begin
      default_weights = 0;
      for (k = 0; k <= stages; k = k + 1) begin
        default_weights[4*k*COEF_WIDTH] = 1'b1;
        default_weights[(4*k+2)*COEF_WIDTH+:COEF_WIDTH] = {COEF_WIDTH{k >= 1 && k <= 4 || k == 7}};
        default_weights[(4*k+2)*COEF_WIDTH] = 1'b1;
      end
    end
  endfunction

  // The bits of a result, which must be at least what is needed. OUT_WIDTH's default cannot look
  // at DROP, which is declared later, so it leaves that to this function.
  function integer out_width(input integer given);
    out_width = given != 0 ? given : DROP == 0 ? 12 + N : 19;
  endfunction

  localparam integer IN_FIELD = 8 * ((IN_WIDTH + 7) / 8);
  localparam integer MATRIX_WIDTH = 4 * COEF_WIDTH;
  localparam integer RUNTIME = RUNTIME_DELAYS | RUNTIME_WEIGHTS;
  // A part is I or Q. Signs never turn a real input complex, so it may need only one.
  localparam integer PARTS = REAL != 0 && KIND == 0 ? 1 : 2;
  localparam integer BOUND_WIDTH = IN_WIDTH + (COEF_WIDTH + 2) * (N + 1) + 2;

  // Tuning for the placer, which changes no result. A strand is the share of the data that has its
  // own copy of the tags. A fixed core of several lanes may place a lane's I and Q far apart, so
  // each is a strand; otherwise a lane is one. With FOLLOWERS, m_axis_tready passes through no
  // logic on its way to the strands: see golay_corr_output. A SPREAD core is so wide that it spans
  // the chip, and the tags need a further clock to reach them: see golay_corr_tags.
  localparam integer STRANDS = LANES > 1 && RUNTIME == 0 ? PARTS : 1;  // in each lane
  localparam integer FOLLOWERS = LANES >= 8 && RUNTIME == 0 ? 1 : 0;
  localparam integer SPREAD = LANES >= 16 && BACKPRESSURE != 0 && RUNTIME == 0 ? 1 : 0;
  localparam integer RELAY_LANES = 4;  // these pass the tags of a SPREAD core on to the others
  // A core this long has many block RAMs. The slowest sets its rate, so each gets the faster form.
  localparam integer UNGATED = $clog2(SAMPLES_PER_CHIP) + N - $clog2(LANES) > 10 ? 1 : 0;

  // Clocks before stage 0, in which a new configuration or the tags reach every lane.
  localparam integer ENTRY = 2 * RUNTIME + SPREAD;

  // The sizing functions mix integers, list fields and wide bounds.
  // verilator lint_off WIDTH

  // The fewest units that sum to a coefficient: multiplying by it grows a bound by this factor.
  function [BOUND_WIDTH-1:0] gain(input [2*COEF_WIDTH-1:0] value);
    reg [COEF_WIDTH-1:0] x, y;
    begin
      x = value[0+:COEF_WIDTH];
      y = value[COEF_WIDTH+:COEF_WIDTH];
      if (x[COEF_WIDTH-1]) x = -x;
      if (y[COEF_WIDTH-1]) y = -y;
      if (RING != 0 && value[COEF_WIDTH-1] != value[2*COEF_WIDTH-1]) gain = x > y ? x : y;
      else gain = x + y;
    end
  endfunction

  // The largest size of a part after stage k, from the largest before it.
  function [BOUND_WIDTH-1:0] grown(input [BOUND_WIDTH-1:0] bound, input integer k);
    reg [BOUND_WIDTH-1:0] by_c, by_s;
    begin
      by_c = gain(WEIGHTS[k*MATRIX_WIDTH+:2*COEF_WIDTH]);
      by_s = gain(WEIGHTS[k*MATRIX_WIDTH+2*COEF_WIDTH+:2*COEF_WIDTH]);
      // General weights that come at run time may be any that fit. Stage 0 has no q to add.
      if (KIND[4*k+:4] == 2 && RUNTIME_WEIGHTS != 0) grown = bound << (COEF_WIDTH + (k > 0));
      else if (k > 0) grown = bound * (by_c + by_s);
      else grown = bound * (by_c > by_s ? by_c : by_s);
      // Dropping bits scales the bound, and adds the error of rounding.
      if (DROP[8*k+:8] > 0) grown = (grown >> DROP[8*k+:8]) + (2 << RING);
    end
  endfunction

  // The bits of a part after stage k, from its bound there and from its bits before the stage.
  // A bound is the same for both signs, and so wastes a bit on a plain sum or copy of words.
  function integer width_for(input [BOUND_WIDTH-1:0] bound, input integer bits, input integer k);
    integer drop;
    reg [2*COEF_WIDTH-1:0] C, S;
    reg adds, copies;
    begin
      C = WEIGHTS[k*MATRIX_WIDTH+:2*COEF_WIDTH];
      S = WEIGHTS[k*MATRIX_WIDTH+2*COEF_WIDTH+:2*COEF_WIDTH];
      drop = DROP[8*k+:8];
      adds = k > 0;
      copies = k == 0 && RUNTIME_WEIGHTS == 0 && C == 1 && S == 1;
      width_for = 1;
      while (bound >> (width_for - 1) != 0) width_for = width_for + 1;
      if (KIND[4*k+:4] != 2 && (drop == 0 || ROUND == 0)) begin
        if (adds && bits + 1 - drop < width_for) width_for = bits + 1 - drop;
        if (copies) width_for = bits - drop;
      end
    end
  endfunction

  // The bits of a part after `stages` stages, such that no input and no legal weights wrap.
  function integer width_after(input integer stages);
    integer k;
    reg [BOUND_WIDTH-1:0] bound;
    begin
      width_after = IN_WIDTH;
      bound = 1;
      bound = bound << (IN_WIDTH - 1 + RING);
      for (k = 0; k < stages; k = k + 1) begin
        bound = grown(bound, k);
        width_after = width_for(bound, width_after, k);
      end
    end
  endfunction

  // Clocks from the input to the end of `stages` stages.
  function integer latency_after(input integer stages);
    integer k;
    begin
      latency_after = ENTRY;
      for (k = 0; k < stages; k = k + 1) begin
        latency_after = latency_after + (KIND[4*k+:4] == 2 ? 3 : 1 + RUNTIME_WEIGHTS);
        if (k > 0) latency_after = latency_after + RUNTIME_DELAYS;
        if (k > 1) latency_after = latency_after + EXTRA_REGISTERS;
      end
    end
  endfunction
  // verilator lint_on WIDTH

  localparam integer WIDTH = width_after(N + 1);
  localparam integer LATENCY = latency_after(N + 1);
  localparam integer RESULT_WIDTH = 2 * PARTS * WIDTH;

  golay_corr_limits #(
      .N(N),
      .LANES(LANES),
      .IN_WIDTH(IN_WIDTH),
      .OUT_WIDTH(out_width(OUT_WIDTH)),
      .NEEDED_WIDTH(WIDTH),
      .COEF_WIDTH(COEF_WIDTH),
      .RING(RING),
      .REAL(REAL),
      .SAMPLES_PER_CHIP(SAMPLES_PER_CHIP),
      .BACKPRESSURE(BACKPRESSURE),
      .RUNTIME_DELAYS(RUNTIME_DELAYS),
      .RUNTIME_WEIGHTS(RUNTIME_WEIGHTS),
      .ROUND(ROUND),
      .KIND(KIND),
      .EXTRA_REGISTERS(EXTRA_REGISTERS)
  ) limits ();

  // The pipeline never stops, and two tags travel beside it. `valid` marks a beat. `restart` marks
  // the last clock before a reset or a configuration takes effect: as it passes, each stage forgets
  // its history and takes up the new settings, so a change costs no idle clock.
  localparam integer SHARED = ENTRY > 0 ? 1 : 0;  // clocks before each strand copies the tags
  wire accept = s_axis_tvalid && s_axis_tready;
  wire configure = s_axis_config_tvalid && s_axis_config_tready;
  wire [1:0] entering;
  golay_pipe #(
      .WIDTH(2),
      .DEPTH(SHARED)
  ) shared_tags (
      .clk(clk),
      .clear(1'b0),
      .in({rst || configure, accept}),
      .out(entering)
  );

  // verilator lint_off UNUSEDSIGNAL
  wire [8*N-1:0] positions;
  // verilator lint_on UNUSEDSIGNAL
  wire [MATRIX_WIDTH*(N+1)-1:0] weights;

  golay_corr_config #(
      .N(N),
      .COEF_WIDTH(COEF_WIDTH),
      .RUNTIME_DELAYS(RUNTIME_DELAYS),
      .RUNTIME_WEIGHTS(RUNTIME_WEIGHTS),
      .LATENCY(LATENCY),
      .P(P),
      .KIND(KIND),
      .WEIGHTS(WEIGHTS)
  ) configuration (
      .clk(clk),
      .rst(rst),
      .load(configure),
      .word(s_axis_config_tdata[8*N+MATRIX_WIDTH*(N+1)-1:0]),
      .ready(s_axis_config_tready),
      .positions(positions),
      .weights(weights),
      .error(error)
  );

  wire [LANES*STRANDS-1:0] restarts, finished;
  wire [LANES*RESULT_WIDTH-1:0] results;

  genvar k, l, part;
  generate
    for (l = 0; l < LANES; l = l + 1) begin : entry
      for (part = 0; part < STRANDS; part = part + 1) begin : tags
        // Bit t belongs to the beat that entered t clocks ago. Each stage reads only its own.
        // verilator lint_off UNUSEDSIGNAL
        wire [LATENCY:SHARED] valid, restart;
        wire [1:0] relay;
        // verilator lint_on UNUSEDSIGNAL
        golay_corr_tags #(
            .LATENCY(LATENCY),
            .SHARED (SHARED),
            .RELAYED(SPREAD)
        ) copy (
            .clk(clk),
            .in(entering),
            .relay_in(entry[l%RELAY_LANES].tags[part].relay),
            .relay_out(relay),
            .valid(valid),
            .restart(restart)
        );
        assign restarts[l*STRANDS+part] = restart[LATENCY];
        assign finished[l*STRANDS+part] = valid[LATENCY];
      end

      wire [PARTS*IN_WIDTH-1:0] sample, x;
      for (part = 0; part < PARTS; part = part + 1) begin : parts
        if (part < 2 - REAL) begin : given
          localparam integer FIELD = l * (2 - REAL) + part;
          assign sample[part*IN_WIDTH+:IN_WIDTH] = s_axis_tdata[FIELD*IN_FIELD+:IN_WIDTH];
        end else begin : zero
          assign sample[part*IN_WIDTH+:IN_WIDTH] = 0;
        end
      end

      golay_pipe #(
          .WIDTH(PARTS * IN_WIDTH),
          .DEPTH(ENTRY)
      ) before_stage_0 (
          .clk(clk),
          .clear(1'b0),
          .in(sample),
          .out(x)
      );
    end

    for (k = 0; k <= N; k = k + 1) begin : stage
      localparam integer BEFORE = width_after(k);
      localparam integer AFTER = width_after(k + 1);
      localparam integer WORD = PARTS * BEFORE;
      // The age of a beat when it reaches the delay, and when it reaches the butterfly.
      localparam integer START = latency_after(k);
      localparam integer EXTRA = k > 1 ? EXTRA_REGISTERS : 0;
      localparam integer MIDDLE = k > 0 ? START + RUNTIME_DELAYS + EXTRA : START;

      if (AFTER < 1) begin : bad_drop
        golay_error_DROP_must_leave_a_bit_in_every_stage error ();
      end

      if (k > 0 && RUNTIME_DELAYS != 0) begin : beat
        wire [LANES*WORD-1:0] p;
        for (l = 0; l < LANES; l = l + 1) begin : gather
          assign p[l*WORD+:WORD] = stage[k-1].lane[l].next_p;
        end
      end

      for (l = 0; l < LANES; l = l + 1) begin : lane
        wire [WORD-1:0] p, q;
        wire [PARTS*AFTER-1:0] next_p, next_q;

        if (k == 0) begin : first
          assign p = entry[l].x;
          assign q = 0;
        end else if (RUNTIME_DELAYS != 0) begin : loaded
          golay_corr_tap #(
              .WIDTH(WORD),
              .N(N),
              .SAMPLES_PER_CHIP(SAMPLES_PER_CHIP),
              .LANES(LANES),
              .LANE(l),
              .TAP_DEPTH(TAP_DEPTH),
              .TAP_BANKS(TAP_BANKS)
          ) delay (
              .clk(clk),
              .restart(entry[l].tags[0].restart[START-1]),
              .P(positions[8*(k-1)+:$clog2(N+1)]),
              .valid(entry[l].tags[0].valid[START-1]),
              .in(stage[k].beat.p),
              .out(p)
          );
          reg [WORD-1:0] aligned;
          always @(posedge clk) aligned <= stage[k-1].lane[l].next_q;
          assign q = aligned;
        end else begin : fixed
          localparam integer SAMPLES = SAMPLES_PER_CHIP << (P[8*(k-1)+:8] - 1);
          localparam integer SOURCE = (l - SAMPLES) & (LANES - 1);
          localparam integer SHARE = WORD / STRANDS;
          for (part = 0; part < STRANDS; part = part + 1) begin : strand
            golay_delay #(
                .WIDTH(SHARE),
                .DEPTH((SAMPLES - l + LANES - 1) / LANES),
                .RAM_DEPTH(RAM_DEPTH),
                .BLOCK_DEPTH(BLOCK_DEPTH),
                .UNGATED(UNGATED)
            ) delay (
                .clk(clk),
                .clear(entry[l].tags[part].restart[START]),
                .enable(entry[l].tags[part].valid[START]),
                .in(stage[k-1].lane[SOURCE].next_p[part*SHARE+:SHARE]),
                .out(p[part*SHARE+:SHARE])
            );
          end
          assign q = stage[k-1].lane[l].next_q;
        end

        // With EXTRA, the wires between the lanes have a clock to themselves.
        reg [WORD-1:0] near_p, near_q;
        always @(posedge clk) {near_p, near_q} <= {p, q};

        golay_corr_butterfly #(
            .IN_WIDTH(BEFORE),
            .OUT_WIDTH(AFTER),
            .COEF_WIDTH(COEF_WIDTH),
            .PARTS(PARTS),
            .RING(RING),
            .KIND(KIND[4*k+:4]),
            .FIRST(k == 0),
            .RUNTIME(RUNTIME_WEIGHTS),
            .WEIGHTS(WEIGHTS[k*MATRIX_WIDTH+:MATRIX_WIDTH]),
            .DROP({24'd0, DROP[8*k+:8]}),
            .ROUND(ROUND)
        ) butterfly (
            .clk(clk),
            .load(entry[l].tags[0].restart[MIDDLE]),
            .weights(weights[k*MATRIX_WIDTH+:MATRIX_WIDTH]),
            .p(EXTRA != 0 ? near_p : p),
            .q(EXTRA != 0 ? near_q : q),
            .next_p(next_p),
            .next_q(next_q)
        );
      end
    end

    for (l = 0; l < LANES; l = l + 1) begin : exit
      assign results[l*RESULT_WIDTH+:RESULT_WIDTH] = {
        stage[N].lane[l].next_q, stage[N].lane[l].next_p
      };
    end
  endgenerate

  golay_corr_output #(
      .LANES(LANES),
      .PARTS(PARTS),
      .WIDTH(WIDTH),
      .OUT_FIELD(8 * ((out_width(OUT_WIDTH) + 7) / 8)),
      .LATENCY(LATENCY),
      .BACKPRESSURE(BACKPRESSURE),
      .FOLLOWERS(FOLLOWERS),
      .STRANDS(STRANDS),
      .LUT_RAM(LUT_RAM)
  ) port (
      .clk(clk),
      .rst(rst),
      .s_axis_tlast(s_axis_tlast),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .restarts(restarts),
      .finished(finished),
      .results(results),
      .error(error),
      .m_axis_tdata(m_axis_tdata),
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tuser(m_axis_tuser),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready)
  );

endmodule

`default_nettype wire
