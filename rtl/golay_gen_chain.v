// Private to golay_gen.
// The multiplier chain of eq. 3: the product of one entry of each of STAGES matrices.
//
// Input    Stage k takes {S, C} from `matrices` and {row, column} from `select`, all on the same
//          clock. Its entry is C, S, conj(S) or conj(C): the minus of -conj(S) is left to the
//          phase sum.
// Output   x + y j, or x + y w with RING 1. Each multiplication drops FRACTION bits, rounding
//          half up. `overflow` says that the product outgrew WIDTH bits on the way.
// Latency  2 + (STAGES - 1) * STEP clocks, with STEP as below.

`default_nettype none

module golay_gen_chain #(
    parameter integer STAGES = 2,
    parameter integer COEF_WIDTH = 4,
    parameter integer WIDTH = 9,  // more than COEF_WIDTH
    parameter integer FRACTION = 0,
    parameter integer RING = 0,
    parameter integer USE_DSP = 0
) (
    input wire clk,

    input wire [STAGES*4*COEF_WIDTH-1:0] matrices,
    input wire [           STAGES*2-1:0] select,

    output wire [WIDTH-1:0] x,
    output wire [WIDTH-1:0] y,
    output wire             overflow
);

  // The conjugate of the most negative coefficient needs one more bit.
  localparam integer ENTRY = COEF_WIDTH + 1;
  localparam integer DOT = USE_DSP != 0 ? 2 : 2 + $clog2(ENTRY);
  localparam integer STEP = DOT + (FRACTION > 0 ? 1 : 0);

  function integer width_after(input integer factors);
    width_after = factors * COEF_WIDTH < WIDTH ? factors * COEF_WIDTH + 1 : WIDTH;
  endfunction

  // verilator lint_off PINCONNECTEMPTY
  genvar k;
  generate
    for (k = 0; k < STAGES; k = k + 1) begin : stage
      localparam integer OUT = width_after(k + 1);
      wire signed [OUT-1:0] product_x, product_y;
      wire [1:0] lost;  // two halves of one flag, which is too wide a gate for one clock

      // The entry is picked at once, into a register, and waits for the product of the stages before.
      wire [2*COEF_WIDTH-1:0] C = matrices[4*k*COEF_WIDTH+:2*COEF_WIDTH];
      wire [2*COEF_WIDTH-1:0] S = matrices[(4*k+2)*COEF_WIDTH+:2*COEF_WIDTH];
      wire row = select[2*k+1];
      wire conjugate;
      wire [COEF_WIDTH-1:0] picked_x, picked_y;
      golay_pipe #(
          .WIDTH(2 * COEF_WIDTH + 1),
          .DEPTH(k > 0 ? 1 + (k - 1) * STEP : 1)
      ) skew (
          .clk(clk),
          .clear(1'b0),
          .in({row, row == select[2*k] ? C : S}),
          .out({conjugate, picked_y, picked_x})
      );

      wire [ENTRY-1:0] u = {picked_x[COEF_WIDTH-1], picked_x};
      wire [ENTRY-1:0] v = {picked_y[COEF_WIDTH-1], picked_y};
      reg signed [ENTRY-1:0] entry_x;
      wire signed [ENTRY-1:0] entry_y;
      always @(posedge clk) entry_x <= RING != 0 && conjugate ? u + v : u;
      golay_gen_negate #(
          .WIDTH(ENTRY)
      ) sign_y (
          .clk(clk),
          .negate(conjugate),
          .in(v),
          .next(),
          .out(entry_y)
      );

      if (k == 0) begin : first
        assign product_x = entry_x;
        assign product_y = entry_y;
        assign lost = 2'b0;
      end else begin : multiply
        localparam integer IN = width_after(k);
        localparam integer FULL = IN + ENTRY + 1;

        // (a + b w)(x + y w) = (a x - b y) + (a y + b (x + y)) w; with j, the last x + y is x.
        reg  [ENTRY-1:0] diagonal;
        wire [ENTRY-1:0] minus_y;
        always @(posedge clk) diagonal <= RING != 0 && !conjugate ? u + v : u;
        golay_gen_negate #(
            .WIDTH(ENTRY)
        ) sign_minus_y (
            .clk(clk),
            .negate(!conjugate),
            .in(v),
            .next(),
            .out(minus_y)
        );
        wire signed [FULL-1:0] exact_x, exact_y, full_x, full_y;
        golay_gen_dot #(
            .IN_WIDTH(IN),
            .COEF_WIDTH(ENTRY),
            .USE_DSP(USE_DSP)
        ) dot_x (
            .clk(clk),
            .a  (stage[k-1].product_x),
            .b  (stage[k-1].product_y),
            .p  (entry_x),
            .q  (minus_y),
            .dot(exact_x)
        );
        golay_gen_dot #(
            .IN_WIDTH(IN),
            .COEF_WIDTH(ENTRY),
            .USE_DSP(USE_DSP)
        ) dot_y (
            .clk(clk),
            .a  (stage[k-1].product_x),
            .b  (stage[k-1].product_y),
            .p  (entry_y),
            .q  (diagonal),
            .dot(exact_y)
        );

        if (FRACTION > 0) begin : rounded
          localparam signed [FULL-1:0] HALF = {{FULL - 1{1'b0}}, 1'b1} << (FRACTION - 1);
          reg signed [FULL-1:0] near_x, near_y;
          always @(posedge clk) begin
            near_x <= (exact_x + HALF) >>> FRACTION;
            near_y <= (exact_y + HALF) >>> FRACTION;
          end
          assign {full_x, full_y} = {near_x, near_y};
        end else begin : exact
          assign {full_x, full_y} = {exact_x, exact_y};
        end
        assign product_x = full_x[OUT-1:0];
        assign product_y = full_y[OUT-1:0];

        // A zero entry makes the product right again, whatever was lost before.
        reg [1:0] lost_before;
        reg picked_nonzero, nonzero;
        wire inherited;
        always @(posedge clk) begin
          lost_before <= stage[k-1].lost;
          picked_nonzero <= {picked_x, picked_y} != 0;
          nonzero <= picked_nonzero;
        end
        golay_pipe #(
            .WIDTH(1),
            .DEPTH(STEP - 1)
        ) history (
            .clk(clk),
            .clear(1'b0),
            .in(|lost_before && nonzero),
            .out(inherited)
        );
        wire [FULL-1:OUT-1] top_x = full_x[FULL-1:OUT-1];
        wire [FULL-1:OUT-1] top_y = full_y[FULL-1:OUT-1];
        assign lost = {inherited || (|top_x && !(&top_x)), |top_y && !(&top_y)};
      end
    end
  endgenerate
  // verilator lint_on PINCONNECTEMPTY

  localparam integer LAST = width_after(STAGES);
  wire [LAST-1:0] last_x = stage[STAGES-1].product_x;
  wire [LAST-1:0] last_y = stage[STAGES-1].product_y;
  assign x = {{WIDTH - LAST + 1{last_x[LAST-1]}}, last_x[LAST-2:0]};
  assign y = {{WIDTH - LAST + 1{last_y[LAST-1]}}, last_y[LAST-2:0]};
  assign overflow = |stage[STAGES-1].lost;

endmodule

`default_nettype wire
