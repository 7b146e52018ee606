"""Small PDFs from words at given positions."""

import zlib


def text(x, y, words, size=10):
    escaped = words.encode("cp1252").hex()
    return f"BT /F {size} Tf {x} {y} Td <{escaped}> Tj ET\n"


def rule(left, right, y):
    return f"{left} {y} m {right} {y} l S\n"


def lines(content, x=50, top=800):
    return "".join(text(x, top - 14 * at, line) for at, line in enumerate(content.split("\n")))


def pdf(*pages, trailer=""):
    kids = " ".join(f"{4 + 2 * at} 0 R" for at in range(len(pages)))
    objects = [
        b"<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} >>".encode(),
        b"<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    ]
    for at, page in enumerate(pages):
        packed = zlib.compress(page.encode())
        objects += [
            f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents {5 + 2 * at} 0 R "
            "/Resources << /Font << /F 3 0 R >> >> >>".encode(),
            b"<< /Length %d /Filter /FlateDecode >>\nstream\n%s\nendstream" % (len(packed), packed),
        ]
    body, table = b"%PDF-1.4\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        table += f"{len(body):010} 00000 n \n"
        body += b"%d 0 obj\n%s\nendobj\n" % (number, content)
    table += f"trailer\n<< /Size {len(objects) + 1} /Root 1 0 R {trailer} >>\n"
    return body + f"{table}startxref\n{len(body)}\n%%EOF\n".encode()
