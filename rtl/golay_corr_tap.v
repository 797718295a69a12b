// Private to golay_corr.
// One lane of a delay of SAMPLES_PER_CHIP * 2^(P-1) samples, with P set at run time.
//
// Latency  One clock, beyond the delay.
// Restart  Loads P. Later beats see a history of zeros. With P = 0 the output stays zero.
// Cost     One inferred RAM for the longest delay; with several lanes, a lane multiplexer.
//          A TAP_DEPTH above 0 caps the RAM, and longer delays start in a shift register.

`default_nettype none

module golay_corr_tap #(
    parameter integer WIDTH = 8,
    parameter integer N = 7,
    parameter integer SAMPLES_PER_CHIP = 1,
    parameter integer LANES = 1,
    parameter integer LANE = 0,
    parameter integer TAP_DEPTH = 16
) (
    input  wire                   clk,
    input  wire                   restart,
    input  wire [$clog2(N+1)-1:0] P,
    input  wire                   valid,
    input  wire [LANES*WIDTH-1:0] in,
    output reg  [      WIDTH-1:0] out
);

  // How many beats back, and in which lane, the delayed sample arrived.
  function integer beats(input integer position);
    beats = ((SAMPLES_PER_CHIP << (position - 1)) - LANE + LANES - 1) / LANES;
  endfunction

  function integer source(input integer position);
    source = (LANE - (SAMPLES_PER_CHIP << (position - 1))) & (LANES - 1);
  endfunction

  // The beats that do not fit the RAM.
  function integer excess(input integer position);
    excess = TAP_DEPTH > 0 && beats(position) > TAP_DEPTH ? beats(position) - TAP_DEPTH : 0;
  endfunction

  localparam integer DEPTH = beats(N) - excess(N) > 2 ? beats(N) - excess(N) : 2;
  localparam integer ADDRESS_WIDTH = $clog2(DEPTH);
  localparam integer CODES = 1 << $clog2(N + 1);

  reg [$clog2(N+1)-1:0] selected;

  // What each P selects. Zero and the illegal codes repeat the entry for 1.
  wire [WIDTH-1:0] sources[0:CODES-1];
  wire [ADDRESS_WIDTH-1:0] lasts[0:CODES-1];
  wire [CODES-1:0] same_beat, fits;
  wire [WIDTH-1:0] sample = LANES == 1 ? in[WIDTH-1:0] : sources[selected];

  genvar position;
  generate
    for (position = 0; position < CODES; position = position + 1) begin : choice
      localparam integer POSITION = position > 0 && position <= N ? position : 1;
      localparam integer LAST = beats(POSITION) - excess(POSITION) - 1;
      assign sources[position] = in[source(POSITION)*WIDTH+:WIDTH];
      assign lasts[position] = LAST[ADDRESS_WIDTH-1:0];
      assign same_beat[position] = position > 0 && LAST < 0;
      assign fits[position] = excess(POSITION) == 0;
    end

    // Each long delay branches off the shift register through a word that is zero unless it is
    // selected and has a history. So an OR can choose, and the shift register needs no reset.
    if (excess(N) > 0) begin : shift
      localparam integer LENGTH = excess(N);
      reg [LENGTH*WIDTH-1:0] line;
      reg [LENGTH-1:0] written;
      // verilator lint_off UNUSEDSIGNAL
      wire [(LENGTH+1)*WIDTH-1:0] history = {line, sample};
      wire [LENGTH:0] known = {written, 1'b1};
      // verilator lint_on UNUSEDSIGNAL
      always @(posedge clk) begin
        if (valid) begin
          line <= history[LENGTH*WIDTH-1:0];
          written <= known[LENGTH-1:0];
        end
        if (restart) written <= 0;
      end
    end

    for (position = 0; position <= N; position = position + 1) begin : branch
      wire [WIDTH-1:0] merged;
      if (position == 0) begin : unshifted
        reg chosen;
        always @(posedge clk) if (restart) chosen <= fits[P];
        assign merged = chosen || excess(N) == 0 ? sample : 0;
      end else if (excess(position) == 0) begin : none
        assign merged = branch[position-1].merged;
      end else begin : shifted
        localparam integer AGE = excess(position) - 1;
        reg [WIDTH-1:0] word;
        reg chosen;
        always @(posedge clk) begin
          if (restart) chosen <= P == position;
          if (valid) word <= shift.history[AGE*WIDTH+:WIDTH];
          if (restart || !chosen || !shift.known[AGE]) word <= 0;
        end
        assign merged = branch[position-1].merged | word;
      end
    end
  endgenerate

  reg [WIDTH-1:0] ring[0:DEPTH-1];
  reg [ADDRESS_WIDTH-1:0] address, last;
  reg audible, direct, filled;

  always @(posedge clk) begin
    if (valid) begin
      ring[address] <= branch[N].merged;
      address <= address == last ? 0 : address + 1'b1;
      if (address == last) filled <= audible;
    end
    out <= filled ? ring[address] : 0;
    if (LANE > 0 && direct) out <= sample;
    if (restart) begin
      selected <= P;
      last <= lasts[P];
      direct <= same_beat[P];
      audible <= P != 0;
      address <= 0;
      filled <= 1'b0;
    end
  end

endmodule

`default_nettype wire
