// Finds 802.11ad packets, takes out their carrier offset, and sends each one's impulse response.
//
//     samples -+-> sync (start, offset)
//              +-> buffer -> mixer -> golay_corr -> taps -> output
//
// Input    One sample a chip. A lane is I, Q, each in a whole-byte field. The input never stalls.
// Output   For each packet a header and 128 taps, 64 bits each; tlast marks the last. The header
//          is start[31:0], offset[47:32], strength[55:48], control[56], incomplete[57], clipped[58],
//          and the mark 01010. Tap LEAD is the path at `start`.
// Missed   Counts the packets that began, but were cut short or found the core busy. It wraps.
// Reset    Drops the packets in flight, and numbers the samples from zero again.
// Cost     No multiplier. See docs/golay_receiver.md.

`default_nettype none

module golay_receiver #(
    parameter integer LANES = 1,  // samples a clock: 1, 2, 4 or 8
    parameter integer IN_WIDTH = 12,  // bits of I and of Q
    parameter integer ROTATED = 0,  // 1: chip n arrives turned by j^n, as it was sent
    parameter integer LEAD = 16,  // taps before the strongest path
    parameter integer BLOCK_DEPTH = 1024  // a delay of this many beats or more is in block RAM
) (
    input wire clk,
    input wire rst,

    input wire [7:0] squelch,  // packets of a lower strength are ignored; 0 ignores none

    // Padding bits are ignored.
    // verilator lint_off UNUSEDSIGNAL
    input  wire [LANES*16*((IN_WIDTH+7)/8)-1:0] s_axis_tdata,
    // verilator lint_on UNUSEDSIGNAL
    input  wire                                 s_axis_tvalid,
    output wire                                 s_axis_tready,

    output wire [63:0] m_axis_tdata,
    output wire        m_axis_tlast,
    output wire        m_axis_tvalid,
    input  wire        m_axis_tready,

    output wire [15:0] missed
);

  localparam integer IN_FIELD = 8 * ((IN_WIDTH + 7) / 8);
  localparam integer BEAT = LANES * 2 * IN_WIDTH;
  // At 8 lanes, one lane would take 9216 chips to read a window. Packets may be closer than that.
  localparam integer READ_LANES = LANES == 8 ? 2 : 1;
  localparam integer CLAIM_LATENCY = 49;  // sync's, and a clock in the control
  localparam integer BEFORE_START = LEAD + 1;  // samples of the window
  localparam [4:0] MARK = 5'b01010;  // tells a header from a tap

  wire [BEAT-1:0] parts;

  genvar n;
  generate
    if (LANES != 1 && LANES != 2 && LANES != 4 && LANES != 8) begin : bad_lanes
      golay_error_LANES_must_be_1_2_4_or_8 error ();
    end
    if (IN_WIDTH < 4 || IN_WIDTH > 21) begin : bad_in_width
      golay_error_IN_WIDTH_must_be_4_to_21 error ();
    end
    if (ROTATED != 0 && ROTATED != 1) begin : bad_rotated
      golay_error_ROTATED_must_be_0_or_1 error ();
    end
    if (LEAD < 0 || LEAD > 127) begin : bad_lead
      golay_error_LEAD_must_be_0_to_127 error ();
    end

    for (n = 0; n < 2 * LANES; n = n + 1) begin : field
      assign parts[n*IN_WIDTH+:IN_WIDTH] = s_axis_tdata[n*IN_FIELD+:IN_WIDTH];
    end
  endgenerate

  assign s_axis_tready = 1'b1;

  // Each part of the core has its own copy of the reset, which travels beside the samples.
  wire valid, sync_reset, buffer_reset, read_reset;
  wire [BEAT-1:0] samples;
  wire [7:0] least_strength;
  golay_pipe #(
      .WIDTH(BEAT + 9)
  ) entry (
      .clk(clk),
      .clear(1'b0),
      .in({squelch, s_axis_tvalid, parts}),
      .out({least_strength, valid, samples})
  );
  golay_pipe #(
      .WIDTH(3),
      .KEEP (1)
  ) resets (
      .clk(clk),
      .clear(1'b0),
      .in({3{rst}}),
      .out({sync_reset, buffer_reset, read_reset})
  );

  wire candidate, firm, decided, confirmed, is_control, incomplete;
  wire [31:0] start;
  wire [15:0] offset;
  wire [ 7:0] strength;
  golay_receiver_sync #(
      .LANES(LANES),
      .WIDTH(IN_WIDTH),
      .ROTATED(ROTATED),
      .BLOCK_DEPTH(BLOCK_DEPTH)
  ) sync (
      .clk(clk),
      .rst(sync_reset),
      .valid(valid),
      .samples(samples),
      .squelch(least_strength),
      .candidate(candidate),
      .start(start),
      .strength(strength),
      .firm(firm),
      .decided(decided),
      .confirmed(confirmed),
      .control(is_control),
      .incomplete(incomplete),
      .offset(offset)
  );

  // What the ports show is reset at once, and again when the rest of the core is.
  wire port_reset = rst || read_reset;
  wire ready, claim, serve, drop, sent;
  golay_receiver_control control (
      .clk(clk),
      .rst(port_reset),
      .candidate(candidate),
      .decided(decided),
      .confirmed(confirmed),
      .firm(firm),
      .ready(ready),
      .sent(sent),
      .claim(claim),
      .serve(serve),
      .drop(drop),
      .missed(missed)
  );

  reg [10:0] first;
  reg [57:0] header;
  always @(posedge clk) begin
    first <= start[10:0] - BEFORE_START[10:0];
    if (serve) header <= {incomplete, is_control, strength, offset, start};
  end

  wire window_valid;
  wire [READ_LANES*2*IN_WIDTH-1:0] window;
  // The fifth block ends 639 samples after `start`, and its frame up to 127 samples later.
  golay_receiver_buffer #(
      .LANES(LANES),
      .READ_LANES(READ_LANES),
      .WIDTH(2 * IN_WIDTH),
      .CLAIM_SAMPLES(BEFORE_START + 639 + 127),
      .CLAIM_CLOCKS(CLAIM_LATENCY),
      .BLOCK_DEPTH(BLOCK_DEPTH)
  ) buffer (
      .clk(clk),
      .rst(buffer_reset),
      .in_valid(valid),
      .in(samples),
      .ready(ready),
      .claim(claim),
      .first(first),
      .read(serve),
      .drop(drop),
      .out_valid(window_valid),
      .out(window)
  );

  wire mixed_valid, clipped;
  wire [READ_LANES*2*(IN_WIDTH+1)-1:0] mixed;
  golay_receiver_mixer #(
      .LANES  (READ_LANES),
      .WIDTH  (IN_WIDTH),
      .ROTATED(ROTATED)
  ) mixer (
      .clk(clk),
      .rst(read_reset),
      .load(serve),
      .offset(offset),
      .first(first[1:0]),
      .in_valid(window_valid),
      .in(window),
      .out_valid(mixed_valid),
      .out(mixed),
      .clipped(clipped)
  );

  wire correlated;
  wire [READ_LANES*4*(IN_WIDTH+8)-1:0] correlations;
  golay_receiver_corr #(
      .LANES(READ_LANES),
      .WIDTH(IN_WIDTH + 1),
      .BLOCK_DEPTH(BLOCK_DEPTH)
  ) correlate (
      .clk(clk),
      .rst(read_reset),
      .in_valid(mixed_valid),
      .in(mixed),
      .out_valid(correlated),
      .out(correlations)
  );

  wire done, advance;
  wire [READ_LANES*2*(IN_WIDTH+11)-1:0] taps;
  golay_receiver_taps #(
      .LANES(READ_LANES),
      .WIDTH(IN_WIDTH + 8),
      .BLOCK_DEPTH(BLOCK_DEPTH)
  ) accumulate (
      .clk(clk),
      .rst(read_reset),
      .valid(correlated),
      .correlations(correlations),
      .done(done),
      .advance(advance),
      .taps(taps)
  );

  golay_receiver_output #(
      .LANES(READ_LANES),
      .WIDTH(IN_WIDTH + 11)
  ) port (
      .clk(clk),
      .rst(port_reset),
      .done(done),
      .header({MARK, clipped, header}),
      .taps(taps),
      .advance(advance),
      .sent(sent),
      .m_axis_tdata(m_axis_tdata),
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready)
  );

endmodule

`default_nettype wire
