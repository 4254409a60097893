import pytest

from cheq.studies.kinds import all_kinds
from cheq.ui import pdf
from tests.reading import pdf_text


@pytest.mark.parametrize("words", ["Sol &amp; sombra", "Sol&nbsp;&amp; sombra"], ids=["xml", "html alone"])
def test_a_drawing_keeps_its_words(words):
    drawing = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 40"><text x="5" y="20">{words}</text></svg>'
    assert "Sol & sombra" in pdf_text(pdf.html_to_pdf(f'<div class="drawing">{drawing}</div>'))


@pytest.mark.django_db
def test_a_picture_within_a_drawing_is_not_marked_for_interpolation(client):
    study = client.post("/studies/new/absorber/", {"example": all_kinds()["absorber"].examples[0].slug}).url
    content = client.get(f"{study}report.pdf").getvalue()
    assert b"/Interpolate false" in content
    assert b"/Interpolate true" not in content
