// Private to golay_gen.
// a * p + b * q, exactly, for signed numbers.
//
// Latency  2 + ceil(log2(COEF_WIDTH)) clocks; 2 with USE_DSP.
// Cost     One multiplexer and one adder for each bit of p, or two multipliers with USE_DSP.

`default_nettype none

module golay_gen_dot #(
    parameter integer IN_WIDTH = 8,
    parameter integer COEF_WIDTH = 4,  // 2 or more
    parameter integer USE_DSP = 0
) (
    input wire clk,

    input  wire signed [         IN_WIDTH-1:0] a,
    input  wire signed [         IN_WIDTH-1:0] b,
    input  wire signed [       COEF_WIDTH-1:0] p,
    input  wire signed [       COEF_WIDTH-1:0] q,
    output wire signed [IN_WIDTH+COEF_WIDTH:0] dot
);

  localparam integer FULL = IN_WIDTH + COEF_WIDTH + 1;
  localparam integer LEVELS = $clog2(COEF_WIDTH);

  genvar l, i;
  generate
    if (USE_DSP != 0) begin : multipliers
      reg signed [FULL-2:0] ap, bq;
      reg signed [FULL-1:0] sum;
      always @(posedge clk) begin
        ap  <= a * p;
        bq  <= b * q;
        sum <= {ap[FULL-2], ap} + {bq[FULL-2], bq};
      end
      assign dot = sum;
    end else begin : adders
      // Bit i of p and of q together pick 0, a, b or a + b, with weight 2^i.
      reg [IN_WIDTH:0] a_1, b_1, both;
      reg [COEF_WIDTH-1:0] p_1, q_1;
      always @(posedge clk) begin
        a_1  <= {a[IN_WIDTH-1], a};
        b_1  <= {b[IN_WIDTH-1], b};
        both <= {a[IN_WIDTH-1], a} + {b[IN_WIDTH-1], b};
        p_1  <= p;
        q_1  <= q;
      end

      // Node i of level l covers the 2^l bits from i * 2^l.
      for (l = 0; l <= LEVELS; l = l + 1) begin : level
        for (i = 0; i << l < COEF_WIDTH; i = i + 1) begin : node
          localparam integer LEFT = COEF_WIDTH - (i << l);
          localparam integer BITS = LEFT < 1 << l ? LEFT : 1 << l;
          localparam integer SHIFT = (1 << l) / 2;
          localparam integer WIDTH = IN_WIDTH + 1 + (BITS > 1 ? BITS : 0);
          reg [WIDTH-1:0] sum;
          // verilator lint_off UNUSEDSIGNAL
          wire [FULL:0] value = {{FULL + 1 - WIDTH{sum[WIDTH-1]}}, sum};
          // verilator lint_on UNUSEDSIGNAL
          if (l == 0) begin : pick
            always @(posedge clk) sum <= p_1[i] ? (q_1[i] ? both : a_1) : (q_1[i] ? b_1 : 0);
          end else if (BITS <= SHIFT) begin : pass
            always @(posedge clk) sum <= level[l-1].node[2*i].value[WIDTH-1:0];
          end else begin : add
            wire [WIDTH-1:0] low = level[l-1].node[2*i].value[WIDTH-1:0];
            wire [WIDTH-1:SHIFT] high = level[l-1].node[2*i+1].value[WIDTH-SHIFT-1:0];
            // The sign bit weighs negative; it is subtracted where it first meets another.
            always @(posedge clk)
              sum <= {
                LEFT == SHIFT + 1 ? low[WIDTH-1:SHIFT] - high : low[WIDTH-1:SHIFT] + high,
                low[SHIFT-1:0]
              };
          end
        end
      end
      assign dot = level[LEVELS].node[0].value[FULL-1:0];
    end
  endgenerate

endmodule

`default_nettype wire
