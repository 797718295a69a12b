// Private to golay_receiver.
// Judges, for each frame, whether the symbols so far are a preamble.
//
// Test     The symbols are summed with the preamble's signs at 16 trial offsets, one a clock. Trial
//          t turns by 6t - 45 256ths of a turn a frame. The best sum must reach three quarters of
//          the sum of the symbols' sizes, which is what it would be if they all agreed.
// Output   `early` says that the field's fifth block has just passed, and `late` its last. `trial`
//          and `control` (the kind of training field) go with `late`. All are read at `judged`.
// Latency  `judged` follows `heard` by 26 clocks. Symbols must be 16 clocks apart or more.
//
//   Clocks after `heard`   What trial 0 has reached
//   1, 2, 3                the correction to the phases; their sectors; the terms
//   4                      the terms of the training field
//   5                      the sums
//   9, 10                  their sizes; whether those are enough
//   11                     whether any so far is, and which is best

`default_nettype none

module golay_receiver_match #(
    parameter integer RAM_DEPTH = 8,
    parameter [11:2] IS_B = 0,
    parameter [11:2] NEGATED = 0
) (
    input wire       clk,
    input wire       rst,
    input wire       heard,
    input wire [2:0] weight_a,
    input wire [2:0] weight_b,
    input wire [7:0] phase_a,
    input wire [7:0] phase_b,
    input wire       is_b,

    output wire       judged,
    output reg        early,
    output reg        late,
    output wire [3:0] trial,
    output reg        control
);

  // These keep out the few weak symbols that agree by chance.
  localparam [8:0] EARLY_MARGIN = 2, LATE_MARGIN = 4;

  // Indexed by the clocks since `heard`.
  // verilator lint_off UNUSEDSIGNAL
  wire [26:1] since;
  // verilator lint_on UNUSEDSIGNAL
  reg sweeping;
  wire has_terms;
  golay_pipe #(
      .DEPTH(26),
      .FROM (1)
  ) symbol_tags (
      .clk(clk),
      .clear(rst),
      .in(heard),
      .out(since)
  );
  golay_pipe #(
      .DEPTH(2)
  ) sweep_tags (
      .clk(clk),
      .clear(rst),
      .in(sweeping),
      .out(has_terms)
  );
  assign judged = since[26];

  // In frame k, trial t is corrected by 45k - 6kt.
  reg [7:0] base, slope, correction;
  reg [10:0] symbol_a, symbol_b;
  reg [ 3:0] radius;  // of the larger
  // Counts up for b and down for a. Its top bit says which sequence has been repeating.
  reg [ 2:0] votes;
  reg [10:0] kinds;  // that bit before each of the last symbols, the latest lowest

  always @(posedge clk) begin
    sweeping   <= heard || (sweeping && !since[16]);
    correction <= heard ? base : correction - slope;
    if (heard) begin
      base <= base + 8'd45;
      slope <= slope + 8'd6;
      symbol_a <= {weight_a, phase_a};
      symbol_b <= {weight_b, phase_b};
      radius <= {is_b ? weight_b : weight_a, 1'b1};
      if (votes != {3{is_b}}) votes <= is_b ? votes + 1'b1 : votes - 1'b1;
      kinds <= {kinds[9:0], votes[2]};
    end
    if (rst) begin
      sweeping <= 1'b0;
      base <= 0;
      slope <= -8'd6;
      votes <= 3'd3;
    end
  end

  wire [9:0] term_a, term_b;
  wire repeats_b;
  golay_receiver_unwind unwind_a (
      .clk(clk),
      .weight(symbol_a[10:8]),
      .phase(symbol_a[7:0]),
      .correction(correction),
      .term(term_a)
  );
  golay_receiver_unwind unwind_b (
      .clk(clk),
      .weight(symbol_b[10:8]),
      .phase(symbol_b[7:0]),
      .correction(correction),
      .term(term_b)
  );
  golay_pipe #(
      .DEPTH(2)
  ) kind_tags (
      .clk(clk),
      .clear(1'b0),
      .in(kinds[0]),
      .out(repeats_b)
  );

  wire [17:0] early_sum, late_sum;

  genvar part;
  generate
    for (part = 0; part < 2; part = part + 1) begin : parts
      wire clear, enable;
      golay_pipe #(
          .WIDTH(2),
          .KEEP (1)
      ) copies (
          .clk(clk),
          .clear(1'b0),
          .in({rst, has_terms}),
          .out({clear, enable})
      );

      reg [4:0] a, b, training, closing;
      always @(posedge clk) begin
        {a, b}   <= {term_a[5*part+:5], term_b[5*part+:5]};
        training <= repeats_b ? term_b[5*part+:5] : term_a[5*part+:5];
        closing  <= repeats_b ? -term_b[5*part+:5] : term_a[5*part+:5];
      end

      // verilator lint_off PINCONNECTEMPTY
      golay_receiver_chain #(
          .RAM_DEPTH(RAM_DEPTH),
          .IS_B(IS_B),
          .NEGATED(NEGATED)
      ) chain (
          .clk(clk),
          .rst(clear),
          .enable(enable),
          .training(training),
          .closing(closing),
          .a(a),
          .b(b),
          .head(),
          .early(early_sum[9*part+:9]),
          .late(late_sum[9*part+:9])
      );
      // verilator lint_on PINCONNECTEMPTY
    end
  endgenerate

  // The same sums of the radii, with no signs.
  wire [4:0] size = {1'b0, radius};
  wire [8:0] head_total, early_total, late_total, early_size, late_size;
  golay_receiver_chain #(
      .TRIALS(1)
  ) totals (
      .clk(clk),
      .rst(rst),
      .enable(since[7]),
      .training(size),
      .closing(size),
      .a(size),
      .b(size),
      .head(head_total),
      .early(early_total),
      .late(late_total)
  );
  golay_receiver_size #(
      .WIDTH(9)
  ) of_early (
      .clk(clk),
      .i(early_sum[0+:9]),
      .q(early_sum[9+:9]),
      .size(early_size)
  );
  golay_receiver_size #(
      .WIDTH(9)
  ) of_late (
      .clk(clk),
      .i(late_sum[0+:9]),
      .q(late_sum[9+:9]),
      .size(late_size)
  );

  reg [3:0] current;  // the trial whose sizes are known
  // verilator lint_off PINCONNECTEMPTY
  golay_receiver_best #(
      .WIDTH(9),
      .LABEL_WIDTH(4)
  ) of_trials (
      .clk(clk),
      .valid(1'b1),
      .first(since[9]),
      .value(late_size),
      .label(current),
      .highest(),
      .highest_label(trial)
  );
  // verilator lint_on PINCONNECTEMPTY

  reg [9*7-1:0] heads;  // `head_total` of the seven frames before, the latest lowest
  wire [8:0] early_head = heads[9*6+:9];
  reg [8:0] early_need, late_need;
  reg early_enough, late_enough;
  // Too small a head means that a training field has just begun, and too large that it has stopped.
  reg long_begun, still_on, balanced;

  always @(posedge clk) begin
    if (since[7]) heads <= {heads[0+:9*6], head_total};
    early_need <= (early_total >> 1) + (early_total >> 2) + EARLY_MARGIN;
    late_need <= (late_total >> 1) + (late_total >> 2) + LATE_MARGIN;
    long_begun <= early_head > early_total >> 2;
    still_on <= early_head <= early_total >> 1;
    current <= since[8] ? 4'd0 : current + 1'b1;

    early_enough <= early_size >= early_need;
    late_enough <= late_size >= late_need;
    balanced <= long_begun && still_on;

    early <= (early_enough && balanced) || (early && !since[10]);
    late <= late_enough || (late && !since[10]);
    if (since[10]) control <= kinds[10];
  end

endmodule

`default_nettype wire
