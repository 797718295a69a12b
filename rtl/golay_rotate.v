// Turns sample n by n * `turns` quarter turns: 1 applies pi/2-BPSK's rotation, and 3 undoes it.
//
// Phase    n is 0 after reset and after tlast. Change `turns` only there. tuser negates its beat.
// Data     The output is one bit wider than the input, so the most negative input is exact.
// Latency  Two clocks; one beat a clock.
// Cost     One adder a part. BACKPRESSURE adds a skid buffer; without it m_axis_tready is ignored.

`default_nettype none

module golay_rotate #(
    parameter integer LANES = 1,  // samples a beat; a power of two
    parameter integer IN_WIDTH = 12,  // bits of I and of Q; 2 or more
    parameter integer BACKPRESSURE = 1  // 0: m_axis_tready is ignored
) (
    input wire clk,
    input wire rst,

    input wire [1:0] turns,

    // Padding bits are ignored, and so is m_axis_tready without BACKPRESSURE.
    // verilator lint_off UNUSEDSIGNAL
    input  wire [LANES*16*((IN_WIDTH+7)/8)-1:0] s_axis_tdata,
    input  wire                                 s_axis_tuser,
    input  wire                                 s_axis_tlast,
    input  wire                                 s_axis_tvalid,
    output wire                                 s_axis_tready,

    output wire [LANES*16*((IN_WIDTH+8)/8)-1:0] m_axis_tdata,
    output wire                                 m_axis_tlast,
    output wire                                 m_axis_tvalid,
    input  wire                                 m_axis_tready
    // verilator lint_on UNUSEDSIGNAL
);

  localparam integer WIDTH = IN_WIDTH + 1;
  localparam integer IN_FIELD = 8 * ((IN_WIDTH + 7) / 8);
  localparam integer OUT_FIELD = 8 * ((WIDTH + 7) / 8);

  reg [1:0] phase;  // of lane 0; always 0 from four lanes up
  reg valid, last;
  wire [2*LANES*WIDTH-1:0] turned, result;

  always @(posedge clk) begin
    if (s_axis_tready) begin
      valid <= s_axis_tvalid;
      last  <= s_axis_tlast;
      if (s_axis_tvalid) phase <= s_axis_tlast ? 2'd0 : phase + turns * LANES[1:0];
    end
    if (rst || LANES >= 4) phase <= 2'd0;
    if (rst) valid <= 1'b0;
  end

  genvar l, part;
  generate
    if (LANES < 1 || (LANES & (LANES - 1)) != 0) begin : bad_lanes
      golay_error_LANES_must_be_a_power_of_two error ();
    end
    if (IN_WIDTH < 2) begin : bad_width
      golay_error_IN_WIDTH_must_be_at_least_2 error ();
    end
    if (BACKPRESSURE != 0 && BACKPRESSURE != 1) begin : bad_backpressure
      golay_error_BACKPRESSURE_must_be_0_or_1 error ();
    end

    for (l = 0; l < LANES; l = l + 1) begin : lane
      localparam integer LANE = l;
      wire [1:0] angle = phase + turns * LANE[1:0];
      // I is negated at angles 1 and 2, and Q at 2 and 3.
      wire [1:0] negate = {angle[1], ^angle} ^ {2{s_axis_tuser}};

      for (part = 0; part < 2; part = part + 1) begin : parts
        localparam integer OWN = 2 * l + part, OTHER = 2 * l + 1 - part;
        wire [IN_WIDTH-1:0] chosen = angle[0] ? s_axis_tdata[OTHER*IN_FIELD+:IN_WIDTH] :
                                                s_axis_tdata[OWN*IN_FIELD+:IN_WIDTH];
        reg [IN_WIDTH-1:0] inverted;
        reg carry;
        always @(posedge clk) begin
          if (s_axis_tready) begin
            inverted <= chosen ^ {IN_WIDTH{negate[part]}};
            carry <= negate[part];
          end
        end
        wire [WIDTH-1:0] extended = {inverted[IN_WIDTH-1], inverted};
        assign turned[OWN*WIDTH+:WIDTH] = extended + {{IN_WIDTH{1'b0}}, carry};

        wire [WIDTH-1:0] value = result[OWN*WIDTH+:WIDTH];
        assign m_axis_tdata[OWN*OUT_FIELD+:OUT_FIELD] = {
          {OUT_FIELD - IN_WIDTH{value[IN_WIDTH]}}, value[IN_WIDTH-1:0]
        };
      end
    end

    if (BACKPRESSURE != 0) begin : stalling
      golay_skid #(
          .WIDTH(2 * LANES * WIDTH + 1)
      ) skid (
          .clk(clk),
          .rst(rst),
          .s_axis_tdata({last, turned}),
          .s_axis_tvalid(valid),
          .s_axis_tready(s_axis_tready),
          .m_axis_tdata({m_axis_tlast, result}),
          .m_axis_tvalid(m_axis_tvalid),
          .m_axis_tready(m_axis_tready)
      );
    end else begin : streaming
      reg [2*LANES*WIDTH+1:0] outgoing;
      always @(posedge clk) outgoing <= {valid && !rst, last, turned};
      assign {m_axis_tvalid, m_axis_tlast, result} = outgoing;
      assign s_axis_tready = 1'b1;
    end
  endgenerate

endmodule

`default_nettype wire
