// Steers an access to the spare that replaces its row or column. It is purely
// combinational, and can as well be fed from fuses as from the analyser.

`default_nettype none

module respare_remap #(
    parameter SPARES = 1,
    parameter BITS   = 1
) (
    input  wire [SPARES-1:0]      enable,
    input  wire [SPARES*BITS-1:0] address,
    input  wire [BITS-1:0]        access,
    input  wire                   overridden,  // another spare already has this access
    output wire [SPARES-1:0]      select       // one-hot, or zero
);

    genvar spare;
    generate
        for (spare = 0; spare < SPARES; spare = spare + 1) begin : match
            assign select[spare] = !overridden && enable[spare] && address[spare*BITS +: BITS] == access;
        end
    endgenerate

endmodule

`default_nettype wire
