using System.Text.RegularExpressions;

namespace ActorPlatform.Grains.SupplyChain.Invoices;

/// <summary>Tells whether two numbers of invoices or goods notes could be one number, written in two ways.</summary>
public static partial class InvoiceNumbers
{
    /// <summary>Equal for all numbers that look alike, and for some that do not, such as 1 and 10.</summary>
    public static string SearchKey(string number) => string.Concat(Parts(number)).Replace("0", "");

    /// <summary>
    /// Separators, case, script and leading zeros make no difference. Without separators nobody can tell which zeros
    /// lead, so it is enough that one number is the other with its parts padded: 2026001 is 2026/1.
    /// </summary>
    public static bool LookAlike(string one, string other) => IsPadded(one, other) || IsPadded(other, one);

    private static bool IsPadded(string number, string original)
    {
        var rest = string.Concat(Parts(number));
        foreach (var part in Parts(original))
        {
            var wanted = part.TrimStart('0');
            rest = char.IsAsciiDigit(part[0]) ? rest.TrimStart('0') : rest;
            if (!rest.StartsWith(wanted, StringComparison.Ordinal))
            {
                return false;
            }

            rest = rest[wanted.Length..];
        }

        return rest == "";
    }

    private static IEnumerable<string> Parts(string number) =>
        Identifiers.Words(number).SelectMany(word => Run().Matches(ReadAsDigits(word))).Select(run => run.Value);

    /// <summary>The letter O passes for a zero, and I or L for a one.</summary>
    private static string ReadAsDigits(string word) => word.Replace('O', '0').Replace('I', '1').Replace('L', '1');

    [GeneratedRegex("[0-9]+|[^0-9]+")]
    private static partial Regex Run();
}
