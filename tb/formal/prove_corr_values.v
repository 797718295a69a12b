// golay_corr, without back-pressure, gives for each beat what reference/corr.vh says, LATENCY clocks
// later, and the result fits OUT_WIDTH. Under an illegal configuration it marks the beat instead.
module prove_corr_values (input wire clk);
  `include "parameters.vh"
  `include "reference/corr.vh"
  `include "corr_ports.vh"

  // The samples since the configuration came, the newest lowest.
  localparam PAST = (2 ** N - 1) * SAMPLES_PER_CHIP, SAMPLE = 2 * IN_WIDTH;
  reg [PAST*SAMPLE-1:0] past = 0;
  reg [(PAST+LANES)*SAMPLE-1:0] samples;
  always @(posedge clk) past <= configure || rst ? 0 : accept ? samples : past;

  integer lane, s, age, i, q;
  reg signed [IN_WIDTH-1:0] x, y;
  reg `POINT sum;
  reg [DATA-1:0] filtered;
  reg fits;
  always @* begin
    samples = past;
    fits = 1;
    for (lane = 0; lane < LANES; lane = lane + 1) begin
      x = s_axis_tdata[lane*(2-REAL)*IN_FIELD+:IN_WIDTH];
      y = REAL ? 0 : s_axis_tdata[(lane*(2-REAL)+1-REAL)*IN_FIELD+:IN_WIDTH];
      samples = {samples, y, x};
      for (s = 0; s < 2; s = s + 1) begin
        sum = 0;
        for (age = 0; age < 2 ** N; age = age + 1) begin
          {y, x} = samples[age*SAMPLES_PER_CHIP*SAMPLE+:SAMPLE];
          sum = plus(sum, term(word, s, age, point(x, y)));
        end
        i = x_of(sum);
        q = y_of(sum);
        filtered[(2*lane+s)*2*FIELD+:2*FIELD] = {q[FIELD-1:0], i[FIELD-1:0]};
        fits &= i >>> OUT_WIDTH - 1 == i >>> 31 && q >>> OUT_WIDTH - 1 == q >>> 31;
      end
    end
  end

  // This beat has a whole history, under a configuration that was loaded: all its taps count.
  reg [N:0] since = 0;
  wire whole = since + LANES >= 2 ** N;
  always @(posedge clk) since <= configure || rst ? 0 : since + (accept && !whole ? LANES : 0);
  wire searching = whole && (!RUNTIME || word != {WEIGHTS, P});

  localparam TAG = DATA + 4;
  reg [LATENCY*TAG-1:0] tags = 0;
  reg [LATENCY-1:0] accepted = 0;
  always @(posedge clk) begin
    tags <= {tags, filtered, fits, legal, s_axis_tlast, searching};
    accepted <= rst ? 0 : {accepted, accept};
  end
  wire [DATA-1:0] expected;
  wire due_fits, due_legal, due_last, due_searching;
  assign {expected, due_fits, due_legal, due_last, due_searching} = tags[(LATENCY-1)*TAG+:TAG];

  wire right = m_axis_tvalid && due_legal;
  never direct_filter[DATA-1:0] (!rst && right ? m_axis_tdata ^ expected : {DATA{1'b0}});
  always @*
    if (!rst) begin
      on_time : assert (s_axis_tready && m_axis_tvalid == accepted[LATENCY-1]);
      if (m_axis_tvalid) right_flags : assert (m_axis_tuser == !due_legal && m_axis_tlast == due_last);
      if (s_axis_config_tready || !RUNTIME) error_is_right : assert (error == !legal);
      if (right) no_overflow : assert (due_fits);
      every_tap_counts : cover (right && due_searching && ^m_axis_tdata[IN_WIDTH+N-2+:2]);
      if (RUNTIME) illegal_configuration : cover (m_axis_tvalid && !due_legal);
    end
endmodule
