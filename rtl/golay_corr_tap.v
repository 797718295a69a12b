// Private to golay_corr.
// One lane of a delay of SAMPLES_PER_CHIP * 2^(P-1) samples, with P set at run time.
//
// Latency  One clock, beyond the delay.
// Tags     `valid` and `restart` come a clock before their beat, which gives the RAM's address time
//          to reach every bit.
// Restart  Loads P. Later beats see a history of zeros. With P = 0 the output stays zero.
// Cost     Inferred RAM for the longest delay; with several lanes, a lane multiplexer.
//          A TAP_DEPTH above 0 caps the RAM, and longer delays start in a shift register.

`default_nettype none

module golay_corr_tap #(
    parameter integer WIDTH = 8,
    parameter integer N = 7,
    parameter integer SAMPLES_PER_CHIP = 1,
    parameter integer LANES = 1,
    parameter integer LANE = 0,
    parameter integer TAP_DEPTH = 16,
    parameter integer TAP_BANKS = 4
) (
    input  wire                   clk,
    input  wire                   restart,
    input  wire [$clog2(N+1)-1:0] P,
    input  wire                   valid,
    input  wire [LANES*WIDTH-1:0] in,
    output wire [      WIDTH-1:0] out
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

  // The beats that do.
  function integer stored(input integer position);
    stored = beats(position) - excess(position);
  endfunction

  // An ECP5's RAM made of LUTs holds 16 words. Up to TAP_BANKS of them in a row, each a ring of the
  // same length, need less of a multiplexer than one deep RAM would. A delay takes either the first
  // bank or all of them, so the longer delays must divide evenly. If they do not, there is one RAM.
  localparam integer BANK_WORDS = 16;
  function integer banks_for(input integer stages);
    integer position;
    begin
      banks_for = 1 << $clog2((stored(stages) + BANK_WORDS - 1) / BANK_WORDS);
      if (banks_for > TAP_BANKS) banks_for = 1;
      for (position = 1; position <= stages; position = position + 1) begin
        if (stored(position) > BANK_WORDS && stored(position) % banks_for != 0) banks_for = 1;
      end
    end
  endfunction

  localparam integer BANKS = banks_for(N);
  localparam integer DEPTH = BANKS > 1 ? BANK_WORDS : stored(N) > 2 ? stored(N) : 2;
  localparam integer ADDRESS_WIDTH = $clog2(DEPTH);
  localparam integer CODES = 1 << $clog2(N + 1);

  // The tags, and what P selects, on the clock of the beat itself.
  // verilator lint_off UNUSEDSIGNAL
  reg arriving, restarting;
  // verilator lint_on UNUSEDSIGNAL
  reg [$clog2(N+1)-1:0] selected;
  reg direct;  // the delayed sample is in the same beat
  reg whole_row;  // it passes through every bank

  // What each P selects. Zero and the illegal codes repeat the entry for 1.
  wire [WIDTH-1:0] sources[0:CODES-1];
  wire [ADDRESS_WIDTH-1:0] lasts[0:CODES-1];
  wire [CODES-1:0] same_beat, fits, takes_row;
  wire [WIDTH-1:0] sample = LANES == 1 ? in[WIDTH-1:0] : sources[selected];

  genvar position;
  generate
    for (position = 0; position < CODES; position = position + 1) begin : choice
      localparam integer POSITION = position > 0 && position <= N ? position : 1;
      localparam LONG = BANKS > 1 && stored(POSITION) > BANK_WORDS;
      localparam integer LAST = stored(POSITION) / (LONG ? BANKS : 1) - 1;
      assign takes_row[position] = LONG;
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
        if (arriving) begin
          line <= history[LENGTH*WIDTH-1:0];
          written <= known[LENGTH-1:0];
        end
        if (restarting) written <= 0;
      end
    end

    for (position = 0; position <= N; position = position + 1) begin : branch
      wire [WIDTH-1:0] merged;
      if (position == 0) begin : unshifted
        reg chosen;
        always @(posedge clk) if (restarting) chosen <= fits[P];
        assign merged = chosen || excess(N) == 0 ? sample : 0;
      end else if (excess(position) == 0) begin : none
        assign merged = branch[position-1].merged;
      end else begin : shifted
        localparam integer AGE = excess(position) - 1;
        reg [WIDTH-1:0] word;
        reg chosen;
        always @(posedge clk) begin
          if (restarting) chosen <= P == position;
          if (arriving) word <= shift.history[AGE*WIDTH+:WIDTH];
          if (restarting || !chosen || !shift.known[AGE]) word <= 0;
        end
        assign merged = branch[position-1].merged | word;
      end
    end
  endgenerate

  // Each bank is a ring of `last` + 1 words. The output is zero until the address has been round
  // once for each bank in use: `laps` fills with ones from the bottom, and its top bit says so.
  reg [ADDRESS_WIDTH-1:0] address, last;
  localparam [BANKS-1:0] ONE_LAP_TO_GO = {BANKS{1'b1}} >> 1;
  reg [BANKS-1:0] laps;
  reg audible;
  // verilator lint_off UNUSEDSIGNAL
  wire [BANKS:0] one_more = {laps, audible};
  // verilator lint_on UNUSEDSIGNAL

  always @(posedge clk) begin
    if (valid) begin
      address <= address == last ? 0 : address + 1'b1;
      if (address == last) laps <= one_more[BANKS-1:0];
    end
    if (restart) begin
      last <= lasts[P];
      audible <= P != 0;
      address <= 0;
      laps <= P == 0 || takes_row[P] ? 0 : ONE_LAP_TO_GO;
    end
    {arriving, restarting} <= {valid, restart};
    if (restarting) {selected, direct, whole_row} <= {P, same_beat[P], takes_row[P]};
  end

  golay_corr_ring #(
      .WIDTH(WIDTH),
      .DEPTH(DEPTH),
      .BANKS(BANKS)
  ) ring (
      .clk(clk),
      .address(address),
      .write(valid),
      .filled(laps[BANKS-1]),
      .in(branch[N].merged),
      .whole_row(whole_row),
      .bypass(LANE > 0 && direct),
      .passing(sample),
      .out(out)
  );

endmodule

`default_nettype wire
