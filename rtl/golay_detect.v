// Finds the first block of a burst in golay_corr's output, at any gain.
//
// The stream is cut into cells of 32 samples. The strongest sample of Ra (or Rb) is a candidate
// until a stronger one comes. When 2^span_log2 cells have passed without one, it is reported if its
// power is at least `threshold` above the mean power of Ra and Rb in the 2^(span_log2+1) cells
// around it. The pair is complementary, so that mean is the input power times a constant.
// A peak 4.5 dB stronger in the other output during that wait marks it as crosstalk, not reported.
//
// Settings  threshold counts eighths of a doubling in power (0.376 dB); 40 suits most uses.
//           After a report, `holdoff` more cells give no candidate. While enable is low none do.
//           A new span_log2 restarts the mean; one above MAX_SPAN_LOG2 raises error, stops reports.
// Input     Never stalls.
// Output    While found_valid pulses, found_index is the peak's sample from reset, modulo 2^32.
//           The reports do not depend on LANES, or on gaps in the input.
// Latency   25 + log2(LANES) clocks from the last beat of the span, at the default widths.
// Cost      No multiplier: powers are compared as logarithms.

`default_nettype none

module golay_detect #(
    parameter integer LANES         = 1,   // samples a beat; a power of two up to 32
    parameter integer IN_WIDTH      = 20,  // golay_corr's OUT_WIDTH
    parameter integer MAX_SPAN_LOG2 = 3    // the largest span_log2; 1 to 14
) (
    input wire clk,
    input wire rst,

    input wire        enable,
    input wire        use_b,      // the first block is +b or -b
    input wire [ 7:0] threshold,
    input wire [ 3:0] span_log2,
    input wire [23:0] holdoff,

    // verilator lint_off UNUSEDSIGNAL
    input wire [LANES*32*((IN_WIDTH+7)/8)-1:0] s_axis_tdata,  // padding bits are ignored
    // verilator lint_on UNUSEDSIGNAL
    input wire                                 s_axis_tvalid,

    output wire        found_valid,
    output wire [31:0] found_index,
    output reg         error
);

  localparam integer FIELD = 8 * ((IN_WIDTH + 7) / 8);
  localparam integer LANE_BITS = $clog2(LANES);
  localparam integer LEVEL_WIDTH = $clog2(IN_WIDTH + 1) + 4;
  localparam integer RING_BITS = MAX_SPAN_LOG2 + 1;
  localparam integer TOTAL_WIDTH = 2 * IN_WIDTH + 11 + RING_BITS;
  localparam integer LOG_STAGES = $clog2(TOTAL_WIDTH + 1);
  localparam integer LAST_PLACE = 32 - LANES;
  localparam [11:0] RIVAL_MARGIN = 12;
  // Clocks from a sample to its level, and from there to a cell's peaks and to its limit.
  localparam integer TO_LEVEL = LEVEL_WIDTH;
  localparam integer TO_PEAK = 3 + 2 * LANE_BITS;
  localparam integer TO_LIMIT = 8 + LANE_BITS + LOG_STAGES;

  generate
    if (LANES < 1 || LANES > 32 || (LANES & (LANES - 1)) != 0) begin : bad_lanes
      golay_error_LANES_must_be_a_power_of_two_up_to_32 stop ();
    end
    if (IN_WIDTH < 4 || IN_WIDTH > 62) begin : bad_in_width
      golay_error_IN_WIDTH_must_be_4_to_62 stop ();
    end
    if (MAX_SPAN_LOG2 < 1 || MAX_SPAN_LOG2 > 14) begin : bad_span
      golay_error_MAX_SPAN_LOG2_must_be_1_to_14 stop ();
    end
  endgenerate

  // Settings, in the forms that the loops below need.
  reg [3:0] span_held;
  reg [RING_BITS-1:0] span, last_slot;
  reg signed [11:0] bias;
  reg span_changed, restart, suspend;

  always @(posedge clk) begin
    span_held <= span_log2;
    span <= {{MAX_SPAN_LOG2{1'b0}}, 1'b1} << span_log2;
    last_slot <= ~({{MAX_SPAN_LOG2{1'b1}}, 1'b0} << span_log2);
    // The total holds 2^(span_log2 + 7) powers, and each of them is 2^3 too large.
    bias <= {4'd0, threshold} - {4'd0, {1'b0, span_log2} + 5'd10, 3'd0};
    error <= span_log2 > MAX_SPAN_LOG2[3:0];
    span_changed <= span_held != span_log2;
    restart <= rst || span_changed;
    suspend <= rst || restart || !enable || error;
  end

  // Each sample's two levels, Ra's below Rb's, and a clock later the same sorted by use_b.
  wire [2*LANES*LEVEL_WIDTH-1:0] levels;
  reg [LANES*LEVEL_WIDTH-1:0] wanted, others;

  genvar k;
  generate
    for (k = 0; k < 2 * LANES; k = k + 1) begin : sample
      golay_level #(
          .WIDTH(IN_WIDTH)
      ) power (
          .clk(clk),
          .i(s_axis_tdata[2*k*FIELD+:IN_WIDTH]),
          .q(s_axis_tdata[(2*k+1)*FIELD+:IN_WIDTH]),
          .level(levels[k*LEVEL_WIDTH+:LEVEL_WIDTH])
      );
    end

    for (k = 0; k < LANES; k = k + 1) begin : lane
      wire [LEVEL_WIDTH-1:0] a, b;
      assign {b, a} = levels[2*k*LEVEL_WIDTH+:2*LEVEL_WIDTH];
      always @(posedge clk) begin
        wanted[k*LEVEL_WIDTH+:LEVEL_WIDTH] <= use_b ? b : a;
        others[k*LEVEL_WIDTH+:LEVEL_WIDTH] <= use_b ? a : b;
      end
    end
  endgenerate

  // A sample's place is its position in its cell. `closing` marks the levels that end a cell.
  wire levels_valid, wanted_valid, cell_valid;
  reg [4:0] place, wanted_place;
  wire closing = levels_valid && place == LAST_PLACE[4:0];

  golay_pipe #(
      .DEPTH(TO_LEVEL + 1),
      .FROM (TO_LEVEL)
  ) beat_tag (
      .clk(clk),
      .clear(rst),
      .in(s_axis_tvalid),
      .out({wanted_valid, levels_valid})
  );
  golay_pipe #(
      .DEPTH(TO_LIMIT)
  ) cell_tag (
      .clk(clk),
      .clear(rst),
      .in(closing),
      .out(cell_valid)
  );

  always @(posedge clk) begin
    wanted_place <= place;
    if (levels_valid) place <= place + LANES[4:0];
    if (rst) place <= 0;
  end

  wire [LEVEL_WIDTH-1:0] peak_level, rival_level, cell_level, cell_rival;
  wire [4:0] peak_place, cell_place;
  wire [LOG_STAGES+2:0] total_level;

  golay_detect_peak #(
      .LANES(LANES),
      .WIDTH(LEVEL_WIDTH)
  ) peak (
      .clk(clk),
      .rst(restart),
      .valid(wanted_valid),
      .first_place(wanted_place),
      .levels(wanted),
      .level(peak_level),
      .place(peak_place)
  );

  // verilator lint_off PINCONNECTEMPTY
  golay_detect_peak #(
      .LANES(LANES),
      .WIDTH(LEVEL_WIDTH)
  ) rival (
      .clk(clk),
      .rst(restart),
      .valid(wanted_valid),
      .first_place(wanted_place),
      .levels(others),
      .level(rival_level),
      .place()
  );
  // verilator lint_on PINCONNECTEMPTY

  golay_pipe #(
      .WIDTH(2 * LEVEL_WIDTH + 5),
      .DEPTH(TO_LIMIT - TO_PEAK - 1)
  ) beside_mean (
      .clk(clk),
      .clear(1'b0),
      .in({rival_level, peak_level, peak_place}),
      .out({cell_rival, cell_level, cell_place})
  );

  golay_detect_mean #(
      .LANES(LANES),
      .LEVEL_WIDTH(LEVEL_WIDTH),
      .RING_BITS(RING_BITS),
      .TOTAL_WIDTH(TOTAL_WIDTH),
      .LOG_STAGES(LOG_STAGES)
  ) mean (
      .clk(clk),
      .restart(restart),
      .last_slot(last_slot),
      .valid(levels_valid),
      .closing(closing),
      .levels(levels),
      .total_level(total_level)
  );

  reg [LEVEL_WIDTH+4:0] cell_peak;
  reg [11:0] floor, limit;

  always @(posedge clk) begin
    cell_peak <= {cell_level, cell_place};
    floor <= {{12 - LEVEL_WIDTH{1'b0}}, cell_rival} - RIVAL_MARGIN;
    limit <= {{9 - LOG_STAGES{1'b0}}, total_level} + bias;
  end

  golay_detect_search #(
      .LEVEL_WIDTH(LEVEL_WIDTH),
      .SPAN_WIDTH (RING_BITS)
  ) search (
      .clk(clk),
      .rst(rst),
      .suspend(suspend),
      .span(span),
      .holdoff(holdoff),
      .cell_valid(cell_valid),
      .cell_level(cell_peak[5+:LEVEL_WIDTH]),
      .cell_place(cell_peak[4:0]),
      .cell_floor(floor),
      .cell_limit(limit),
      .found_valid(found_valid),
      .found_index(found_index)
  );

endmodule

`default_nettype wire
