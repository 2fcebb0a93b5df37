using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ActorPlatform.Grains.Runtime.Common;

/// <summary>
/// An address in the one spelling under which it is stored, so that invisible differences make no second one.
/// </summary>
public sealed partial record EmailAddress(string Value)
{
    public const int MaxLength = 254;

    public string LocalPart => Value[..Value.IndexOf('@')];

    public string Domain => Value[(Value.IndexOf('@') + 1)..];

    public static EmailAddress? Parse(string? text)
    {
        if (text is null || text.Length > 2 * MaxLength || !Input.IsPlain(text.Trim()))
        {
            return null;
        }

        var visible = Invisible()
            .Replace(text, "")
            .Trim()
            .Normalize(NormalizationForm.FormD)
            .ToLowerInvariant()
            .Normalize();
        if (visible.Split('@') is not [var local, var domain] || local.Length > 64 || !LocalShape().IsMatch(local))
        {
            return null;
        }

        var ascii = DomainOf(domain);
        var value = $"{local}@{ascii}";
        return ascii is not null && value.Length <= MaxLength ? new(value) : null;
    }

    public override string ToString() => Value;

    /// <summary>A domain name in lower-case ASCII, or null when the text is not one.</summary>
    public static string? DomainOf(string? text)
    {
        try
        {
            var ascii = new IdnMapping().GetAscii(text ?? "").TrimEnd('.').ToLowerInvariant();
            return DomainShape().IsMatch(ascii) ? ascii : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"\p{Cf}")]
    private static partial Regex Invisible();

    [GeneratedRegex(@"^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+(\.[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+)*\z")]
    private static partial Regex LocalShape();

    [GeneratedRegex(@"^([a-z0-9-]+\.)+[a-z][a-z0-9-]+\z")]
    private static partial Regex DomainShape();
}
