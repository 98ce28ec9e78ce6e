using System.Text.Json;
using System.Text.Json.Serialization;
using Infimum.Workbench.Commands;
using Microsoft.AspNetCore.Http;

namespace Infimum.Workbench.Server;

/// <summary>The JSON that passes between the page and the server.</summary>
internal static class Messages
{
    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter<Status>(JsonNamingPolicy.KebabCaseLower) },
    };

    /// <exception cref="BadHttpRequestException">The body is too large, or is no question.</exception>
    public static async Task<Question> ReadQuestionAsync(this HttpRequest request)
    {
        if (!request.HasJsonContentType())
        {
            throw new BadHttpRequestException("The body must be JSON.", StatusCodes.Status415UnsupportedMediaType);
        }

        try
        {
            var question =
                await JsonSerializer.DeserializeAsync<Question>(request.Body, Format, request.HttpContext.RequestAborted);
            return question is { HasNull: false } ? question : throw new JsonException("It has a null where a value is needed.");
        }
        catch (JsonException error)
        {
            throw new BadHttpRequestException($"The body is not a question. {error.Message}");
        }
    }

    /// <summary>Sends one object as a line, at once. If the page has gone, it is dropped.</summary>
    public static async Task SendAsync(this HttpResponse response, object message)
    {
        if (!response.HasStarted)
        {
            response.ContentType ??= "application/json";
        }

        await response.WriteAsync(JsonSerializer.Serialize(message, Format) + "\n");
    }
}
