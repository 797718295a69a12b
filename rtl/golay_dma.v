// Private to golay_sounder.
// Repacks a result for a DMA engine, which takes a power-of-two width and drops tuser.
//
// Output   A packet of little-endian words, the same at every DMA_WIDTH. I and Q of each tap come
//          first, in 32 bits each, or in 64 if WIDTH is above 32. The 64 bits of `trailer` follow.
//          tkeep is all ones but on the last beat, where it marks the bytes that are left.
// Trailer  Is read while the result's last beat is on offer, so it may come from tuser.
// Latency  One clock.

`default_nettype none

module golay_dma #(
    parameter integer LANES = 1,
    parameter integer WIDTH = 32,  // up to 64
    parameter integer DMA_WIDTH = 128  // a power of two, 8 or more
) (
    input wire clk,
    input wire rst,

    input wire [63:0] trailer,

    input wire [LANES*16*((WIDTH+7)/8)-1:0] s_axis_tdata,
    input wire s_axis_tlast,
    input wire s_axis_tvalid,
    output wire s_axis_tready,

    output reg [DMA_WIDTH-1:0] m_axis_tdata,
    output reg [DMA_WIDTH/8-1:0] m_axis_tkeep,
    output reg m_axis_tlast,
    output reg m_axis_tvalid,
    input wire m_axis_tready
);

  localparam integer FIELD = 8 * ((WIDTH + 7) / 8);
  localparam integer WORD = WIDTH > 32 ? 64 : 32;
  localparam integer BEAT = 2 * LANES * WORD;
  // A piece moves on each clock, and is as wide as the narrower side. So either an input beat is
  // several pieces, or an output beat has slots for several.
  localparam integer PIECE = BEAT < DMA_WIDTH ? BEAT : DMA_WIDTH;
  localparam integer LAST_PIECE = BEAT / PIECE - 1;
  localparam integer LAST_SLOT = DMA_WIDTH / PIECE - 1;
  localparam integer LAST_TRAILER_PIECE = PIECE < 64 ? 64 / PIECE - 1 : 0;
  localparam integer PIECE_BITS = LAST_PIECE > 0 ? $clog2(LAST_PIECE + 1) : 1;
  localparam integer SLOT_BITS = LAST_SLOT > 0 ? $clog2(LAST_SLOT + 1) : 1;

  reg [PIECE_BITS-1:0] piece;
  reg [SLOT_BITS-1:0] slot;
  reg trailing;  // the last beat has been sent, and stays on offer while the trailer follows it

  wire [BEAT-1:0] taps, ending;
  wire [BEAT-1:0] source = trailing ? ending : taps;
  wire [PIECE-1:0] moving = LAST_PIECE > 0 ? source[piece*PIECE+:PIECE] : source[PIECE-1:0];
  wire [PIECE_BITS-1:0] final_piece =
      trailing ? LAST_TRAILER_PIECE[PIECE_BITS-1:0] : LAST_PIECE[PIECE_BITS-1:0];
  wire last_piece = piece == final_piece;
  wire packet_ends = trailing && last_piece;
  wire beat_ends = packet_ends || slot == LAST_SLOT[SLOT_BITS-1:0];
  wire room = m_axis_tready || !m_axis_tvalid;
  wire move = s_axis_tvalid && room;
  assign s_axis_tready = room && last_piece && (trailing || !s_axis_tlast);

  always @(posedge clk) begin
    if (room) m_axis_tvalid <= s_axis_tvalid && beat_ends;
    if (move) begin
      piece <= last_piece ? 0 : piece + 1'b1;
      slot  <= beat_ends ? 0 : slot + 1'b1;
      if (last_piece) trailing <= s_axis_tlast && !trailing;
      m_axis_tlast <= packet_ends;
    end
    if (rst) begin
      m_axis_tvalid <= 1'b0;
      piece <= 0;
      slot <= 0;
      trailing <= 1'b0;
    end
  end

  genvar k;
  generate
    for (k = 0; k < 2 * LANES; k = k + 1) begin : word
      wire [FIELD-1:0] value = s_axis_tdata[k*FIELD+:FIELD];
      assign taps[k*WORD+:WORD] = {{WORD - FIELD + 1{value[FIELD-1]}}, value[FIELD-2:0]};
    end

    for (k = 0; k < BEAT / 64; k = k + 1) begin : copy
      assign ending[64*k+:64] = k == 0 ? trailer : 64'd0;
    end

    // A piece also fills the slots above its own, so that no byte of a short beat is undefined.
    for (k = 0; k <= LAST_SLOT; k = k + 1) begin : slots
      localparam integer SLOT = k;
      localparam [PIECE/8-1:0] WHOLE = {PIECE / 8{1'b1}}, TRAILER_BYTES = ~(WHOLE << 8);
      wire own = slot == SLOT[SLOT_BITS-1:0];
      always @(posedge clk) begin
        if (move && (k == LAST_SLOT || slot <= SLOT[SLOT_BITS-1:0])) begin
          m_axis_tdata[k*PIECE+:PIECE] <= moving;
          m_axis_tkeep[k*PIECE/8+:PIECE/8] <= !own ? 0 : trailing ? TRAILER_BYTES : WHOLE;
        end
      end
    end
  endgenerate

endmodule

`default_nettype wire
