using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;

namespace PricingDashboard.Formats.Matpower;

/// <summary>One value in a matrix: a number, or one of the constants that change tables use.</summary>
internal static class MatpowerNumber
{
    public const int GenTable = 2,
        BranchTable = 3,
        AreaLoadTable = 8,
        Replace = 1,
        GenStatus = 8,
        BranchStatus = 11;
    public const int AllLoadPq = 1,
        FixedLoadPq = 2,
        AllLoadP = 4,
        FixedLoadP = 5;

    private const int ExactDigits = 15;

    private static readonly (byte[] Name, double Value)[] Constants =
    [
        .. Numbered(
            "CT_TBUS CT_TGEN CT_TBRCH CT_TAREABUS CT_TAREAGEN "
                + "CT_TAREABRCH CT_TLOAD CT_TAREALOAD CT_TGENCOST CT_TAREAGENCOST"
        ),
        .. Numbered("CT_REP CT_REL CT_ADD"),
        .. Numbered("CT_LOAD_ALL_PQ CT_LOAD_FIX_PQ CT_LOAD_DIS_PQ CT_LOAD_ALL_P CT_LOAD_FIX_P CT_LOAD_DIS_P"),
        .. MatpowerConstants.All.Select(Encoded),
        ("Inf"u8.ToArray(), double.PositiveInfinity),
        ("-Inf"u8.ToArray(), double.NegativeInfinity),
        ("inf"u8.ToArray(), double.PositiveInfinity),
        ("-inf"u8.ToArray(), double.NegativeInfinity),
        ("NaN"u8.ToArray(), double.NaN),
    ];

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<byte> token, out double value)
    {
        // Up to 15 digits and their power of ten are both exact in a double, so one division rounds correctly.
        var negative = token is [(byte)'-', ..];
        var digits = 0;
        var point = -1;
        var mantissa = 0L;
        foreach (var c in token[(negative ? 1 : 0)..])
        {
            if ((uint)(c - '0') <= 9 && digits < ExactDigits)
            {
                mantissa = (mantissa * 10) + (c - '0');
                digits++;
            }
            else if (c == '.' && point < 0)
            {
                point = digits;
            }
            else
            {
                return TryParseOther(token, out value);
            }
        }

        value = (negative ? -mantissa : mantissa) / PowersOfTen[point < 0 ? 0 : digits - point];
        return digits > 0;
    }

    private static bool TryParseOther(ReadOnlySpan<byte> token, out double value)
    {
        if (token[0] != 'C' && Utf8Parser.TryParse(token, out value, out var used) && used == token.Length)
        {
            return true;
        }

        foreach (var constant in Constants)
        {
            if (token.SequenceEqual(constant.Name))
            {
                value = constant.Value;
                return true;
            }
        }

        value = 0;
        return false;
    }

    private static IEnumerable<(byte[], double)> Numbered(string names) =>
        MatpowerConstants.From(1, names).Select(Encoded);

    private static (byte[], double) Encoded((string Name, int Value) constant) =>
        (Encoding.ASCII.GetBytes(constant.Name), constant.Value);
}
