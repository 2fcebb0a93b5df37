using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace ActorPlatform.Api.Pages.Shared;

/// <summary>A labelled control with its hint and error. It keeps what was typed, unless that is a password.</summary>
[HtmlTargetElement("field", TagStructure = TagStructure.WithoutEndTag)]
public sealed class Field : Component
{
    public string Name { get; set; } = "";

    public string Label { get; set; } = "";

    /// <summary>An input's type, or textarea, or code. With options, the control is a select.</summary>
    public string Type { get; set; } = "text";

    public string? Value { get; set; }

    public string? Hint
    {
        get;
        set => field = Given(value);
    }

    public string? Autocomplete
    {
        get;
        set => field = Given(value);
    }

    public bool Optional { get; set; }

    /// <summary>A filter is optional without saying so, and takes its value from the address.</summary>
    public bool Filter { get; set; }

    /// <summary>For a field that is only sometimes required, so that it is not labelled as optional.</summary>
    public bool Conditional { get; set; }

    /// <summary>The label is somebody's name, and not to be translated.</summary>
    public bool Verbatim { get; set; }

    /// <summary>The flow's conditions for showing the field, as JSON.</summary>
    public string? OnlyWhen
    {
        get;
        set => field = Given(value);
    }

    public int? MaxLength { get; set; }

    public IEnumerable<(string Value, string Label)>? Options { get; set; }

    /// <summary>Offered while typing. Unlike options, they do not limit what can be given.</summary>
    public IEnumerable<(string Value, string Label)>? Suggestions { get; set; }

    public string? Shortcut { get; set; }

    /// <summary>A fault that is known without anything having been sent.</summary>
    public Phrase? Fault { get; set; }

    public string Id => IdOf(Name);

    public string? Error(Text text) =>
        (Problem?.Errors.FirstOrDefault(error => error.Field == Name)?.Message ?? Fault) is { } message
            ? text[message]
            : null;

    public string? Current() =>
        (Type, Posted) switch
        {
            ("password" or "file", _) => null,
            _ when Filter => View.HttpContext.Request.Query[Name].FirstOrDefault() ?? Value,
            (_, { } posted) when Type == "checkbox" || posted.ContainsKey(Name) => posted[Name].FirstOrDefault(),
            _ => Value,
        };
}

/// <summary>A refusal summed up above its form, with a link to each faulty field.</summary>
[HtmlTargetElement("problems", TagStructure = TagStructure.WithoutEndTag)]
public sealed class Summary : Component
{
    /// <summary>The label and address of a field, where its own name will not do.</summary>
    public Func<string, (string Label, string Href)>? Locate { get; set; }

    /// <summary>
    /// The fields come after the summary, so their labels are looked up only when the page is written out.
    /// </summary>
    public HelperResult Line(FieldError error, Text text) =>
        new(writer =>
        {
            var label = Locate?.Invoke(error.Field).Label
                ?? View.HttpContext.Items[(typeof(Field), IdOf(error.Field))] as string;
            HtmlEncoder.Default.Encode(
                writer,
                label is null ? text[error.Message] : text["{0}: {1}", label, text[error.Message]]
            );
            return Task.CompletedTask;
        });
}

/// <summary>A dialog with one form. It opens without script, and stays open when its form is refused.</summary>
[HtmlTargetElement("modal")]
public sealed class Modal : Component
{
    public string Heading { get; set; } = "";

    public string Handler { get; set; } = "";

    public string Confirm { get; set; } = "";

    public bool Danger { get; set; }

    public bool Files { get; set; }
}

/// <summary>One field of a flow's form, or one cell of a list.</summary>
[HtmlTargetElement("flow-field", TagStructure = TagStructure.WithoutEndTag)]
public sealed class FlowField : Component
{
    public FormField Of { get; set; } = null!;

    public string? Value { get; set; }

    /// <summary>Goes before the field's name.</summary>
    public string? Prefix { get; set; }

    public Phrase? Fault { get; set; }

    /// <summary>In place of the field's own.</summary>
    public IEnumerable<(string Value, string Label)>? Options { get; set; }
}
