using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Psse;

/// <summary>
/// A synthetic grid in each version's layout: two lines and a three-winding transformer from a cheap unit to the load.
/// </summary>
internal static class RawSample
{
    public const string ThreeWinding = """
        1,2,3,'T',1,1,1,0,0,2,'AUTO',1
        0,0.1,100,0,0.3,100,0,0.26,100,1,0
        1,0,0
        1,0,0
        1,0,0
        """;

    public static InputFile Bids { get; } =
        File("offers.csv", "resource,mw,price\nG1_1,0,10\nG1_1,200,10\nG2_A,0,30\nG2_A,200,30");

    public static InputFile Con { get; } =
        File(
            "n1.con",
            """
            COM it's synthetic
            CONTINGENCY 'BOTH LINES' /* two at once
              OPEN BRANCH FROM BUS 2 TO BUS 1 CKT 1
              trip line from bus 1 to bus 2 circuit '2 '
            END
            CONTINGENCY AUTO
              DISCONNECT BRANCH FROM BUS 3 TO BUS 1 TO BUS 2 CKT T
            END
            CONTINGENCY UNIT
              REMOVE MACHINE A FROM BUS 2
            END
            END
            """
        );

    public static string Text(int version = 33, string transformer = ThreeWinding, string dc = "0\n0")
    {
        var node = version == 35 ? "0," : "";
        var name = version >= 34 ? "''," : "";
        var ratings = version >= 34 ? ",0,0,0,0,0,0,0,0,0" : "";
        var systemWide =
            version >= 34
                ? "GENERAL, THRSHZ=0.0001\nRATING, 1, \"RATE1 \", \"SET 1\"\n0 / END OF SYSTEM-WIDE DATA\n@! I,'NAME'\n"
                : "";
        var switches = version >= 34 ? $"2,4,'@1',0.0001,70,75,0{ratings},1,1,1,2,'BREAKER'\n0\n" : "";
        return $"""
            @!IC,SBASE,REV
            0, 100.0, {version}, 0, 0, 60.0 / synthetic


            {systemWide}1,'A/B, C',345.0,3,1
            2,'O'HARE  ',138.0,1,2
            3,'',13.8,1,2
            4,'SPUR',138.0,1,2
            0 / END OF BUS DATA
            2,'1',1,,,70.0,5,15.0,0,10.0,0
            2,'2',0,2,1,500.0
            0
            2,'1',1,5.0,30.0
            0
            1,'1 ',0,0,0,0,1,0,{node}100,0,1,0,0,1,1,100,200.0,0.0
            2,'a ',0,0,0,0,1,0,{node}100,0,1,0,0,1,1,100,200.0,10.0
            2,'B ',0,0,0,0,1,0,{node}100,0,1,0,0,1,0,100,50.0,0.0
            0
            1,-2,'1 ',0.01,1.0E-1,0,{name}20,80,0{ratings},0,0,0,0,1
            1,2,'2 ',0.01,0.1,0,{name}0,0,0{ratings},0,0,0,0,1
            1,4,'1 ',0,0,0,{name}0,0,0{ratings},0,0,0,0,0
            0
            {switches}{transformer}
            0 / END OF TRANSFORMER DATA
            1,0,0,10,'WEST'
            0
            {dc}
            Q
            """;
    }

    public static CaseReading ReadRaw(string text, params InputFile[] more) =>
        Read([File("grid.raw", text), Bids, .. more]);
}
